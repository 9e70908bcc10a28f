<script setup lang="ts">
import { darkTheme, NConfigProvider } from 'naive-ui'
import { computed, ref } from 'vue'
import { useLibrary } from '../library/library.ts'
import LibraryScreen from '../library/LibraryScreen.vue'
import { listenForCommands, onCommand } from './commands.ts'
import HelpDialog from './HelpDialog.vue'
import NoticeStack from './NoticeStack.vue'
import { widgetTheme } from './palette.ts'
import { useTheme } from './theme.ts'
import WorkbenchLayout from './WorkbenchLayout.vue'

const theme = useTheme()
const library = useLibrary()
const overrides = computed(() => widgetTheme(theme.palette))
const helping = ref(false)

listenForCommands()
onCommand('toggle-theme', theme.toggle)
onCommand('show-help', () => (helping.value = true))
onCommand('copy-diagnostics', library.copyDiagnostics)
</script>

<template>
  <NConfigProvider :theme="theme.dark ? darkTheme : null" :theme-overrides="overrides" preflight-style-disabled>
    <Suspense v-if="library.usable"><WorkbenchLayout /></Suspense>
    <LibraryScreen v-else-if="library.state || library.error" />
    <HelpDialog v-model:show="helping" />
    <NoticeStack />
  </NConfigProvider>
</template>

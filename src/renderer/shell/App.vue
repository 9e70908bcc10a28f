<script setup lang="ts">
import { darkTheme, NConfigProvider } from 'naive-ui'
import { computed } from 'vue'
import ScreenFrame from '../shared/ScreenFrame.vue'
import NoticeStack from './NoticeStack.vue'
import { widgetTheme } from './palette.ts'
import { useTheme } from './theme.ts'

const theme = useTheme()
const overrides = computed(() => widgetTheme(theme.palette))
</script>

<template>
  <NConfigProvider :theme="theme.dark ? darkTheme : null" :theme-overrides="overrides" preflight-style-disabled>
    <main><ScreenFrame title="STAR-RIS Workbench" /></main>
    <NoticeStack />
  </NConfigProvider>
</template>

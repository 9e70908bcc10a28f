<script setup lang="ts">
import { ChevronDown } from '@lucide/vue'
import { onClickOutside } from '@vueuse/core'
import { nextTick, ref, useTemplateRef } from 'vue'
import PushButton from './PushButton.vue'

export interface MenuItem {
  label: string
  hint?: string
  action: () => unknown
}

defineProps<{ label: string; items: MenuItem[]; disabled?: boolean }>()
const open = ref(false)
const root = useTemplateRef('root')

onClickOutside(root, () => (open.value = false))

function focusItem(move: (current: number) => number): void {
  const entries = [...(root.value?.querySelectorAll<HTMLElement>('[role=menuitem]') ?? [])]
  entries.at(move(entries.indexOf(document.activeElement as HTMLElement)) % entries.length)?.focus()
}

async function show(): Promise<void> {
  open.value = true
  await nextTick()
  focusItem(() => 0)
}

function close(): void {
  open.value = false
  root.value?.querySelector('button')?.focus()
}

function choose(item: MenuItem): void {
  close()
  item.action()
}
</script>

<template>
  <div ref="root" class="menu-button">
    <PushButton
      aria-haspopup="menu"
      :aria-expanded="open"
      :disabled="disabled"
      @click="open ? close() : show()"
      @keydown.down.prevent="show"
    >
      {{ label }}
      <ChevronDown :size="16" aria-hidden="true" />
    </PushButton>
    <div
      v-if="open"
      role="menu"
      :aria-label="label"
      @keydown.down.prevent="focusItem((current) => current + 1)"
      @keydown.up.prevent="focusItem((current) => current - 1)"
      @keydown.home.prevent="focusItem(() => 0)"
      @keydown.end.prevent="focusItem(() => -1)"
      @keydown.esc.stop="close"
      @keydown.tab="close"
    >
      <button v-for="item in items" :key="item.label" type="button" class="bare" role="menuitem" @click="choose(item)">
        {{ item.label }}
        <span v-if="item.hint" class="muted small">{{ item.hint }}</span>
      </button>
    </div>
  </div>
</template>

<style scoped>
.menu-button {
  position: relative;
}

[role='menu'] {
  position: absolute;
  top: calc(100% + 4px);
  right: 0;
  z-index: 20;
  width: max-content;
  min-width: 100%;
  max-width: 340px;
  max-height: 70vh;
  padding: 5px;
  overflow-y: auto;
  border: 1px solid var(--outline);
  border-radius: 8px;
  background: var(--panel);
  box-shadow: var(--shadow);
}

[role='menuitem'] {
  display: flex;
  flex-direction: column;
  width: 100%;
  padding: 6px 10px;
  border-radius: 5px;
  outline-offset: -2px;
  overflow-wrap: anywhere;
}

[role='menuitem']:is(:hover, :focus-visible) {
  background: var(--accent-soft);
}
</style>

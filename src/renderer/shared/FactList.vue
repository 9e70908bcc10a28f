<script setup lang="ts">
export type Fact = [label: string, value: string]

defineProps<{ facts: Fact[] }>()
</script>

<template>
  <dl>
    <template v-for="([label, value], index) in facts" :key="index">
      <dt class="muted">{{ label }}</dt>
      <dd>{{ value }}</dd>
    </template>
  </dl>
</template>

<style scoped>
dl {
  display: grid;
  grid-template-columns: min(240px, 40%) minmax(0, 1fr);
  gap: 5px 16px;
  font-size: 13px;
}

dd {
  overflow-wrap: anywhere;
  white-space: pre-line;
}
</style>

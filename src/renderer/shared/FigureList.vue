<script setup lang="ts">
export interface Figure {
  label: string
  value: string
  unit?: string
  help?: string
}

defineProps<{ figures: Figure[] }>()
</script>

<template>
  <dl>
    <div v-for="{ label, value, unit, help } in figures" :key="label" :title="help">
      <dt class="muted small">{{ label }}</dt>
      <dd>
        {{ value }} <span v-if="unit" class="muted small">{{ unit }}</span>
      </dd>
    </div>
  </dl>
</template>

<style scoped>
dl {
  display: flex;
  flex-wrap: wrap;
  gap: 10px 28px;
}

dd {
  font-size: 18px;
  font-weight: 600;
  font-variant-numeric: tabular-nums;
  line-height: 1.25;
  white-space: nowrap;
}

dd span {
  font-weight: 400;
}
</style>

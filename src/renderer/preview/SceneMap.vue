<script setup lang="ts">
import { useElementSize } from '@vueuse/core'
import { computed, shallowRef, useId, useTemplateRef } from 'vue'
import type { User } from '../../model/geometry.ts'
import type { Pair } from '../../model/problem.ts'
import type { Position } from '../../model/parameter.ts'
import type { Scenario } from '../../model/scenario.ts'
import { fixed, significant } from '../shared/format.ts'
import { mapScale, roundStep, type MapScale } from './map-scale.ts'

const MARGIN = 18
const ARROWS: Record<string, Position> = {
  ArrowLeft: [-1, 0],
  ArrowRight: [1, 0],
  ArrowUp: [0, 1],
  ArrowDown: [0, -1],
}

const props = defineProps<{ scenario: Scenario; users: User[]; pairs: Pair[]; movable: boolean; wholeSite: boolean }>()
const emit = defineEmits<{ move: [user: number, to: Position] }>()
const frame = useTemplateRef('frame')
const { width, height } = useElementSize(frame, { width: 400, height: 220 })
const hintId = useId()
/** The scale is held while a user is dragged, or the ground would slide under the pointer. */
const held = shallowRef<MapScale>()

const radii = computed(() => {
  const { layout, radiusM, innerRadiusM } = props.scenario
  return layout === 'fixed' ? [] : layout === 'ring' ? [radiusM, innerRadiusM] : [radiusM]
})
const scale = computed(() => {
  if (held.value) return held.value
  const distance = props.scenario.surfaceDistanceM
  const spread = (axis: number, centre: number): number =>
    Math.max(1, ...radii.value, ...props.users.map(({ position }) => Math.abs(position[axis] - centre)))
  const [across, along] = [spread(0, distance), spread(1, 0)]
  const left = props.wholeSite ? Math.min(0, distance - across) : distance - across
  const right = distance + across
  return mapScale([(left + right) / 2, 0], [(right - left) / 2, along], [width.value, height.value], MARGIN)
})
const accessPoint = computed(() => scale.value.toPixels([0, 0]))
const surface = computed(() => scale.value.toPixels([props.scenario.surfaceDistanceM, 0]))
const spots = computed(() => props.users.map(({ position }) => scale.value.toPixels(position)))
const ruler = computed(() => roundStep(70 / scale.value.pixelsPerMetre))
const links = computed(() =>
  props.pairs.map((pair) => pair.map((user) => spots.value[user])).filter((ends) => ends.every(Boolean)),
)

function describe({ side, position: [x, y] }: User, user: number): string {
  return `User ${user + 1}, ${side === 'T' ? 'behind' : 'before'} the surface, at x ${fixed(x)} m, y ${fixed(y)} m`
}

function grab(event: PointerEvent): void {
  if (!props.movable) return
  held.value = scale.value
  ;(event.currentTarget as Element).setPointerCapture(event.pointerId)
}

function drag(user: number, event: PointerEvent): void {
  if (!held.value || !frame.value) return
  const { left, top } = frame.value.getBoundingClientRect()
  const within = (pixels: number, size: number): number => Math.min(Math.max(pixels, 8), size - 8)
  const pixels: Position = [within(event.clientX - left, width.value), within(event.clientY - top, height.value)]
  emit('move', user, held.value.toMetres(pixels))
}

function nudge(user: number, event: KeyboardEvent): void {
  const direction = ARROWS[event.key]
  if (!direction || event.altKey) return
  event.preventDefault()
  const step = Math.max(0.01, ruler.value / 10) * (event.shiftKey ? 5 : 1)
  const [x, y] = props.users[user].position
  emit('move', user, [x + step * direction[0], y + step * direction[1]])
}
</script>

<template>
  <div ref="frame" class="map">
    <svg role="group" aria-label="Map of the access point, the surface and the users, to scale">
      <g aria-hidden="true">
        <rect :x="surface[0]" :width="Math.max(0, width - surface[0])" height="100%" class="behind" />
        <circle
          v-for="(radius, index) in radii"
          :key="index"
          :cx="surface[0]"
          :cy="surface[1]"
          :r="radius * scale.pixelsPerMetre"
          class="guide"
        />
        <path :d="`M${Math.max(0, accessPoint[0])},${accessPoint[1]}H${surface[0]}`" class="guide" />
        <path v-for="(ends, index) in links" :key="index" :d="`M${ends.join('L')}`" class="pair" />
        <rect :x="surface[0] - 2.5" :y="surface[1] - 16" width="5" height="32" rx="2" class="solid" />
        <path v-if="accessPoint[0] >= 0" :d="`M${accessPoint}m0,-9l8,15h-16z`" class="solid" />
        <text :x="Math.max(8, accessPoint[0] - 10)" :y="accessPoint[1] + (accessPoint[0] < 0 ? 16 : 22)">
          {{ accessPoint[0] < 0 ? `← AP, ${significant(scenario.surfaceDistanceM)} m` : 'Access point' }}
        </text>
        <text x="8" y="16" class="R">Reflection</text>
        <text :x="width - 8" y="16" text-anchor="end" class="T">Transmission</text>
        <path :d="`M8,${height - 12}v4h${ruler * scale.pixelsPerMetre}v-4`" class="ruler" />
        <text :x="14 + ruler * scale.pixelsPerMetre" :y="height - 7">{{ significant(ruler) }} m</text>
      </g>
      <g
        v-for="(user, index) in users"
        :key="index"
        :transform="`translate(${spots[index]})`"
        :class="['user', user.side, { movable }]"
        :role="movable ? 'button' : 'img'"
        :tabindex="movable ? 0 : undefined"
        :aria-label="describe(user, index)"
        :aria-describedby="movable ? hintId : undefined"
        @pointerdown="grab"
        @pointermove="drag(index, $event)"
        @lostpointercapture="held = undefined"
        @keydown="nudge(index, $event)"
      >
        <title>{{ describe(user, index) }}</title>
        <circle v-if="user.side === 'R'" :r="wholeSite ? 8 : 10" />
        <rect v-else x="-9" y="-9" width="18" height="18" rx="3" :transform="wholeSite ? 'scale(0.8)' : undefined" />
        <text y="4" text-anchor="middle">{{ index + 1 }}</text>
      </g>
    </svg>
    <span :id="hintId" class="sr-only">Arrow keys move this user; with Shift, five times as far.</span>
  </div>
</template>

<style scoped>
.map {
  position: relative;
  height: clamp(190px, 100vh - 444px, 480px);
  overflow: hidden;
  border-radius: 8px;
  background: color-mix(in srgb, var(--reflect) 7%, var(--panel));
}

svg {
  position: absolute;
  width: 100%;
  height: 100%;
  user-select: none;
}

.behind {
  fill: color-mix(in srgb, var(--transmit) 7%, var(--panel));
}

.guide,
.pair,
.ruler {
  fill: none;
  stroke: var(--muted);
}

.guide {
  stroke: var(--outline);
  stroke-dasharray: 4 4;
}

.pair {
  stroke-width: 1.5;
  opacity: 0.55;
}

.solid {
  fill: var(--text);
}

text {
  fill: var(--muted);
  font-size: 11.5px;
}

.T {
  fill: var(--transmit);
}

.R {
  fill: var(--reflect);
}

.user :is(circle, rect) {
  stroke: var(--panel);
  stroke-width: 1.5;
}

.user text {
  fill: var(--panel);
  font-weight: 600;
}

.movable {
  cursor: grab;
  touch-action: none;
}

.movable:focus:not(:focus-visible) {
  outline: none;
}
</style>

<script setup lang="ts">
import { useElementSize } from '@vueuse/core'
import { computed, shallowRef, useId, useTemplateRef } from 'vue'
import { shapeOf } from '../../model/arrays.ts'
import type { Coverage } from '../../model/coverage.ts'
import { AP_POSITION, normalOf, surfacePosition, turned, type User } from '../../model/geometry.ts'
import { outlinesOf } from '../../model/outlines.ts'
import type { Position } from '../../model/parameter.ts'
import type { Role } from '../../model/problem.ts'
import { setsOf, userSetsOf } from '../../model/receivers.ts'
import type { Scenario } from '../../model/scenario.ts'
import { isSpherical } from '../../model/wavefront.ts'
import { SIDE_WORDS } from '../../study/receiver-words.ts'
import { listenerNames } from '../receivers/listeners.ts'
import { fixed, significant } from '../shared/format.ts'
import CoverageLayer from './CoverageLayer.vue'
import { mapControls } from './map-controls.ts'
import { roundStep, scaleToFit, type MapScale } from './map-scale.ts'

const MARGIN = 26
/** Half the drawn length of the surface, and how far from its middle the handle that turns it is. */
const [HALF_SURFACE, HANDLE] = [16, 30]

/** A focus shows only if the map goes on past it: to this many times a receiver's distance from the surface. */
const PAST_FOCUS = 1.6

const props = defineProps<{
  scenario: Scenario
  users: User[]
  listeners: (User & { role: Role })[]
  groups: number[][]
  wholeSite: boolean
  movable?: boolean
  surfaceMoves?: boolean
  coverage?: Coverage
}>()
const emit = defineEmits<{ move: [receiver: number, to: Position]; moveSurface: [to: Position, degrees: number] }>()

const frame = useTemplateRef('frame')
const { width, height } = useElementSize(frame, { width: 400, height: 220 })
const hintId = useId()
const held = shallowRef<MapScale>()

const receivers = computed(() => [...props.users, ...props.listeners])
const names = computed(() => [
  ...props.users.map((_, user) => ({ name: `User ${user + 1}`, mark: String(user + 1) })),
  ...listenerNames(props.listeners.map(({ role }) => role)),
])
const guides = computed(() => {
  const sets = [...userSetsOf(props.scenario), ...setsOf(props.scenario).map((set) => set.scenario)]
  // Dashes that are drawn twice look darker.
  return [...new Map(sets.flatMap(outlinesOf).map((outline) => [String(outline), outline])).values()]
})
/** Under spherical waves the surface's width counts, so it is drawn to scale between these. */
const edges = computed((): Position[] => {
  if (!isSpherical(props.scenario)) return []
  const [{ columns, pitch }, [x, y]] = [shapeOf(props.scenario), surfacePosition(props.scenario)]
  const [alongX, alongY] = turned([0, (pitch * (columns - 1)) / 2], props.scenario.surfaceAngleDeg)
  return [-1, 1].map((sign) => [x + sign * alongX, y + sign * alongY])
})
function beyond({ position: [x, y] }: User): Position {
  const [fromX, fromY] = surfacePosition(props.scenario)
  return [fromX + PAST_FOCUS * (x - fromX), fromY + PAST_FOCUS * (y - fromY)]
}
const scale = computed(() => {
  const { scenario, wholeSite } = props
  const places = [surfacePosition(scenario), ...receivers.value.map(({ position }) => position), ...guides.value.flat()]
  if (props.coverage && isSpherical(scenario)) places.push(...edges.value, ...receivers.value.map(beyond))
  return held.value ?? scaleToFit(wholeSite ? [AP_POSITION, ...places] : places, [width.value, height.value], MARGIN)
})
const accessPoint = computed(() => scale.value.toPixels(AP_POSITION))
const surface = computed(() => scale.value.toPixels(surfacePosition(props.scenario)))
const spots = computed(() => receivers.value.map(({ position }) => scale.value.toPixels(position)))
const ruler = computed(() => roundStep(70 / scale.value.pixelsPerMetre))
const links = computed(() =>
  props.groups
    .map((group) => group.map((user) => spots.value[user]))
    .filter((ends) => props.groups.length + 2 > ends.length && ends.every(Boolean)),
)
const normal = computed(() => normalOf(props.scenario))
const turn = (degrees: number): string => `translate(${surface.value}) rotate(${-degrees})`
const facing = computed(() => turn((Math.atan2(normal.value[1], normal.value[0]) * 180) / Math.PI))
const inView = computed(() =>
  accessPoint.value.every((pixels, axis) => pixels >= 0 && pixels <= [width, height][axis].value),
)
/** Where the access point is named: beneath it, or at the edge on the way to it. */
const signpost = computed(() => {
  const [x, y] = accessPoint.value
  const arrow = x < 0 ? '←' : x > width.value ? '→' : y < 0 ? '↑' : '↓'
  const text = inView.value
    ? 'Access point'
    : `${arrow} AP, ${significant(Math.hypot(...surfacePosition(props.scenario)), 3)} m`
  return {
    text,
    x: Math.min(Math.max(8, x - 10), width.value - 84),
    y: Math.min(Math.max(34, y + (inView.value ? 22 : 16)), height.value - 24),
  }
})

const placeText = ([x, y]: Position): string => `at x ${fixed(x)} m, y ${fixed(y)} m`
const describe = ({ side, position }: User, receiver: number): string =>
  `${names.value[receiver].name}, ${SIDE_WORDS[side]}, ${placeText(position)}`

const control = mapControls(props, emit, { frame, scale, held, ruler, hintId })
</script>

<template>
  <div>
    <div ref="frame" class="map" :class="{ covered: coverage }">
      <CoverageLayer v-if="coverage" :coverage="coverage" :scale="scale" :size="[width, height]" :scenario="scenario" />
      <svg role="group" aria-label="Map of the access point, the surface and the users, to scale">
        <g aria-hidden="true">
          <rect v-if="!coverage" y="-4000" width="4000" height="8000" :transform="facing" class="behind" />
          <path
            v-for="(guide, index) in guides"
            :key="index"
            :d="`M${guide.map(scale.toPixels).join('L')}Z`"
            class="guide"
          />
          <path :d="`M${accessPoint}L${surface}`" class="guide" />
          <path v-if="edges.length > 0" :d="`M${edges.map(scale.toPixels).join('L')}`" class="width" />
          <path v-for="(ends, index) in links" :key="index" :d="`M${ends.join('L')}`" class="pair" />
          <path v-if="inView" :d="`M${accessPoint}m0,-9l8,15h-16z`" class="solid" />
          <text :x="signpost.x" :y="signpost.y">{{ signpost.text }}</text>
          <text x="8" y="16" class="R">● Reflection</text>
          <text :x="width - 8" y="16" text-anchor="end" class="T">■ Transmission</text>
          <path :d="`M8,${height - 12}v4h${ruler * scale.pixelsPerMetre}v-4`" class="ruler" />
          <text :x="14 + ruler * scale.pixelsPerMetre" :y="height - 7">{{ significant(ruler) }} m</text>
        </g>
        <g :transform="turn(scenario.surfaceAngleDeg)">
          <g v-bind="control('surface', `The surface, ${placeText(surfacePosition(scenario))}`)">
            <rect x="-9" :y="-HALF_SURFACE" width="18" :height="2 * HALF_SURFACE" fill="transparent" />
            <rect x="-2.5" :y="-HALF_SURFACE" width="5" :height="2 * HALF_SURFACE" rx="2" class="solid" />
          </g>
          <g v-if="surfaceMoves" v-bind="control('handle', `Turn the surface, now at ${scenario.surfaceAngleDeg}°`)">
            <title>Drag to turn the surface</title>
            <path :d="`M0,${-HALF_SURFACE}V${-HANDLE}`" class="ruler" />
            <circle :cy="-HANDLE" r="4.5" class="handle" />
          </g>
        </g>
        <g
          v-for="(user, index) in receivers"
          :key="index"
          :transform="`translate(${spots[index]})`"
          :class="['user', user.side, { listener: index >= users.length }]"
          v-bind="control(index, describe(user, index))"
        >
          <title>{{ describe(user, index) }}</title>
          <path v-if="index >= users.length" d="M0,-14L15,0L0,14L-15,0Z" />
          <circle v-else-if="user.side === 'R'" :r="wholeSite ? 8 : 10" />
          <rect v-else x="-9" y="-9" width="18" height="18" rx="3" :transform="wholeSite ? 'scale(0.8)' : undefined" />
          <text y="4" text-anchor="middle">{{ names[index].mark }}</text>
        </g>
      </svg>
      <span :id="hintId" class="sr-only">Arrow keys move it; with Shift, five times as far.</span>
    </div>
    <p v-if="coverage" class="muted small">
      The mean gain through this trial’s surface to a newcomer at each place, without the direct link.
    </p>
  </div>
</template>

<style scoped>
.map {
  position: relative;
  height: clamp(190px, 100vh - 444px - var(--formula-rows, 0) * 34px, 480px);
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

.width {
  stroke: var(--text);
  stroke-width: 3;
}

.handle {
  fill: var(--panel);
  stroke: var(--text);
}
/* The field has the same colours in both themes, and most of them are dark. */
.covered :is(.guide, .pair, .ruler, .width) {
  stroke: white;
}
.covered .solid {
  paint-order: stroke;
  stroke: var(--panel);
  stroke-width: 2;
}
/* A user's number stands on its marker, in the halo's own colour. */
.covered g:not(.user) > text {
  paint-order: stroke;
  stroke: var(--panel);
  stroke-width: 4;
  stroke-linejoin: round;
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

.listener path {
  fill: var(--panel);
  stroke: var(--text);
  stroke-width: 1.5;
}

.listener text {
  fill: var(--text);
  font-size: 10.5px;
}

.movable {
  cursor: grab;
  touch-action: none;
}

.movable:focus:not(:focus-visible) {
  outline: none;
}
</style>

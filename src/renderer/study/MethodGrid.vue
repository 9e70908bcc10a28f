<script setup lang="ts">
import { METHOD_PARAMETERS, resolveMethod, type Method, type Scheme } from '../../model/method.ts'
import { supportFaults, type Conditions } from '../../solver/support.ts'
import type { StudyMethod } from '../../study/schema.ts'
import { capitalised } from '../shared/format.ts'
import { useDraft } from './draft.ts'

const { scheme, surface, method } = METHOD_PARAMETERS
const SCHEMES = Object.keys(scheme.choices) as Scheme[]
const SURFACES = Object.keys(surface.choices) as Method['surface'][]
const OPTIONS = Object.keys(METHOD_PARAMETERS) as (keyof Method)[]
const PLAIN: Conditions = {
  sides: ['T', 'R'],
  subchannels: 1,
  antennas: 1,
  direct: true,
  imperfectSic: false,
  imperfectCsi: false,
  hasGroups: true,
}

/** A default is left out, so that a sweep over that option still reaches the method. */
const onSurface = (name: Method['surface']): Partial<Method> => (name === surface.default ? {} : { surface: name })

const ROWS = [
  ...SURFACES.map((name) => ({ ...surface.choices[name], options: onSurface(name) })),
  ...(['star', 'conventional'] as const).map((name) => ({
    label: `${surface.choices[name].label}, by the paper’s method`,
    help: method.choices.paper.help,
    options: { ...onSurface(name), method: 'paper' } as Partial<Method>,
  })),
]

const draft = useDraft()

function isSame(first: StudyMethod, second: StudyMethod): boolean {
  const [one, other] = [resolveMethod(first), resolveMethod(second)]
  return OPTIONS.every((name) => one[name] === other[name])
}

const isTicked = (options: StudyMethod): boolean => draft.study.methods.some((chosen) => isSame(chosen, options))
const obstacle = (options: StudyMethod): string | undefined => supportFaults(resolveMethod(options), PLAIN)[0]?.message

function toggle(options: StudyMethod): void {
  const { methods } = draft.study
  draft.change({
    methods: isTicked(options) ? methods.filter((chosen) => !isSame(chosen, options)) : [...methods, options],
  })
}
</script>

<template>
  <div>
    <table class="data">
      <caption class="sr-only">
        Tick the methods to compare
      </caption>
      <thead>
        <tr>
          <th scope="col">Surface</th>
          <th v-for="name in SCHEMES" :key="name" scope="col" class="box">
            {{ capitalised(scheme.choices[name].label) }}
          </th>
        </tr>
      </thead>
      <tbody>
        <tr v-for="{ label, help, options } in ROWS" :key="label">
          <th scope="row">
            {{ capitalised(label) }}
            <p class="muted small">{{ help }}</p>
          </th>
          <td v-for="name in SCHEMES" :key="name" class="box">
            <span v-if="obstacle({ ...options, scheme: name })" class="muted" title="Not possible">–</span>
            <label v-else>
              <input
                type="checkbox"
                :aria-label="`${scheme.choices[name].label}, ${label}`"
                :checked="isTicked({ scheme: name, ...options })"
                @change="toggle({ scheme: name, ...options })"
              />
            </label>
          </td>
        </tr>
      </tbody>
    </table>
    <dl class="small muted">
      <div v-for="name in SCHEMES" :key="name">
        <dt>{{ capitalised(scheme.choices[name].label) }}:</dt>
        <dd>{{ scheme.choices[name].help }}</dd>
      </div>
    </dl>
  </div>
</template>

<style scoped>
table.data tr > :first-child {
  padding-left: 0;
}

table.data .box {
  width: 72px;
  padding: 0;
  line-height: 1.25;
  text-align: center;
}

th p {
  font-weight: 400;
  line-height: 1.3;
}

label {
  display: grid;
  place-items: center;
  height: 44px;
  cursor: pointer;
}

dl {
  margin-top: 8px;
  padding: 8px 12px;
  border-radius: 8px;
  background: var(--sunken);
}

dt,
dd {
  display: inline;
}

dt {
  margin-right: 4px;
  font-weight: 600;
}
</style>

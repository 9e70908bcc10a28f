<script setup lang="ts">
import { computed } from 'vue'
import { statementsOf } from '../../sentences/problem-words.ts'
import { parameterIn } from '../../sentences/words.ts'
import type { Run } from '../../lab/api.ts'
import { DEFAULT_SCENARIO, SCENARIO_PARAMETERS, type Scenario } from '../../model/scenario.ts'
import { methodLabels, methodSummaries } from '../../study/labels.ts'
import { splitsBandUnasked } from '../../study/notes.ts'
import { ownMetricsOf } from '../../study/own-metrics.ts'
import { asAsked, sweptNames } from '../../study/plan.ts'
import { askedRanges } from '../../study/questions/schema.ts'
import FactList, { type Fact } from '../shared/FactList.vue'
import { capitalised, count, duration } from '../shared/format.ts'
import PanelCard from '../shared/PanelCard.vue'
import { channelFiles, methodInFull, valuesInWords } from '../../sentences/study-words.ts'
import type { SweptName } from '../../study/schema.ts'
import { wasUsed } from '../../study/effect.ts'

const { run } = defineProps<{ run: Run }>()
const study = computed(() => run.study)
const labelOf = (name: SweptName): string => parameterIn([study.value], name).label

function scenarioFacts(prominent: boolean): Fact[] {
  const { scenario, sweep } = study.value
  const standsOut = (name: keyof Scenario): boolean =>
    !SCENARIO_PARAMETERS[name].advanced || scenario[name] !== DEFAULT_SCENARIO[name]
  return (Object.keys(SCENARIO_PARAMETERS) as (keyof Scenario)[])
    .filter(
      (name) =>
        !(name in sweep) &&
        !(study.value.find && sweptNames(study.value).includes(name)) &&
        scenario[name] !== null &&
        wasUsed(name, study.value),
    )
    .filter((name) => standsOut(name) === prominent)
    .map((name) => [labelOf(name), valuesInWords(study.value, name, [scenario[name]])])
}

const main = computed((): Fact[] => {
  const { sweep, scenario, trials, seed } = study.value
  const unsolved = `${count(run.infeasible)} infeasible, ${count(run.failed)} failed`
  return [
    ...askedRanges(study.value).map(([name, ends]): Fact => [
      `${labelOf(name)} (${study.value.find ? 'sought' : 'varied'})`,
      ends.map((end) => valuesInWords(study.value, name, [end])).join(' to '),
    ]),
    ...sweptNames(asAsked(study.value)).map((name): Fact => {
      return [`${labelOf(name)} (swept)`, valuesInWords(study.value, name, sweep[name] ?? [])]
    }),
    ...(scenario.channels ? [['Channels', channelFiles(scenario.channels)] satisfies Fact] : []),
    ...scenarioFacts(true),
    ...(splitsBandUnasked(study.value) ? [['Sub-channels', 'One for every two users'] satisfies Fact] : []),
    [
      'Methods',
      methodSummaries(study.value)
        .map(({ text }) => text)
        .join('\n'),
    ],
    ...statementsOf(study.value).map(({ text, labels }): Fact => [
      labels ? `Problem of ${labels.join('; ')}` : 'Problem',
      capitalised(text),
    ]),
    ...Object.entries(study.value.constants ?? {}).flatMap(([name, value]): Fact[] => {
      const path = `constants.${name}` as const
      return sweptNames(study.value).includes(path) ? [] : [[name, valuesInWords(study.value, path, [value])]]
    }),
    ...ownMetricsOf(study.value).map(([name, { formula }]): Fact => [`Metric ${name}`, formula]),
    ['Trials', `${count(trials)} a point, seed ${seed}`],
    ['Solves', `${count(run.done)} in ${duration(run.seconds)}; ${unsolved}`],
  ]
})

const rest = computed((): Fact[] => {
  const { product, solver, generator, runtime } = run.versions
  return [
    ...scenarioFacts(false),
    ...methodLabels(study.value).map((label, index): Fact => [label, methodInFull(study.value, index)]),
    ['Made with', `starris ${product}, solver ${solver}, channel generator ${generator}, ${runtime}`],
    ['Run id', run.id],
  ]
})
</script>

<template>
  <PanelCard title="Settings" class="settings">
    <p v-if="study.description">{{ study.description }}</p>
    <FactList :facts="main" />
    <details>
      <summary>All other settings</summary>
      <FactList :facts="rest" class="rest" />
    </details>
  </PanelCard>
</template>

<style scoped>
.settings {
  overflow-wrap: anywhere;
}

.rest {
  margin-top: 10px;
}
</style>

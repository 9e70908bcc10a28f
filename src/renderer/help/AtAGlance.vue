<script setup lang="ts">
import { useLibrary } from '../library/library.ts'
import { SHORTCUTS } from '../shell/commands.ts'

const TERMS = {
  Study: 'A scenario, the methods to compare, and the parameters to sweep.',
  Run: 'A study with its results. It stays in the history until you delete it.',
  Point: 'One combination of the swept values.',
  Trial: 'One random draw of users and fading. All methods and points share it.',
  Infeasible: 'A trial in which some user cannot be given the minimum rate. It counts as a rate of 0.',
  Outage: 'A trial planned on a channel estimate, in which a user then misses the minimum rate. It keeps its sum-rate.',
  'Typical link SNR': 'That of the median link, given an even share of the power and half of the surface’s energy.',
  'LMA, SMA': 'Pairing users from opposite sides of the surface, or from the same side.',
  'SDP order': 'The decoding order under the surface that gives the largest total gain.',
}

const library = useLibrary()
const onMac = navigator.userAgent.includes('Mac')
const keyName = (key: string): string => (key === 'ArrowLeft' ? '←' : key === 'Ctrl' && onMac ? '⌘' : key)
</script>

<template>
  <div class="columns">
    <section class="stack">
      <h3>Words</h3>
      <dl class="terms small">
        <div v-for="(meaning, term) in TERMS" :key="term">
          <dt>{{ term }}</dt>
          <dd class="muted">{{ meaning }}</dd>
        </div>
        <div v-if="library.state">
          <dt>Library</dt>
          <dd class="muted">The folder that holds your runs: {{ library.state.directory }}</dd>
        </div>
      </dl>
    </section>
    <section>
      <h3>Shortcuts</h3>
      <table class="data">
        <tbody>
          <tr v-for="{ command, label, keys } in SHORTCUTS" :key="command">
            <th scope="row">{{ label }}</th>
            <td class="number">
              <kbd v-for="key in keys.split('+')" :key="key">{{ keyName(key) }}</kbd>
            </td>
          </tr>
        </tbody>
      </table>
    </section>
  </div>
</template>

<style scoped>
.columns {
  display: grid;
  grid-template-columns: 3fr 2fr;
  gap: 32px;
}

.terms {
  display: grid;
  grid-template-columns: 1fr 1fr;
  gap: 14px 24px;
}

dt {
  font-weight: 600;
}

dd {
  overflow-wrap: anywhere;
}

table.data {
  margin-top: 8px;
}

table.data th {
  padding-left: 0;
  font-weight: 400;
}

kbd + kbd {
  margin-left: 3px;
}
</style>

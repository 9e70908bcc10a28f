import type { Run, SavedFile } from '../../lab/api.ts'
import { host } from '../host/host.ts'
import { saveFiles } from '../shared/lab.ts'
import type { MenuItem } from '../shared/MenuButton.vue'

const TABLES = [
  { format: 'csv', label: 'CSV', hint: 'A row for each trial, and the study file beside it' },
  { format: 'xlsx', label: 'Excel workbook', hint: 'The trials, their means and the study' },
  { format: 'mat', label: 'MATLAB file', hint: 'Arrays for MATLAB, Octave or SciPy' },
] as const

/** The run's data. Figures are exported from the chart. */
export function exportItems({ id, name, study }: Run): MenuItem[] {
  const studyFile = (): SavedFile => ({
    name: 'study.json',
    bytes: new TextEncoder().encode(`${JSON.stringify({ ...study, name }, null, 2)}\n`),
  })
  return [
    ...TABLES.map(({ format, ...words }) => ({
      ...words,
      action: () => saveFiles(host.call('analysis.export', { ids: [id], format })),
    })),
    {
      label: 'CSV with each user',
      hint: 'Also the rate and the outage of each side and each user',
      action: () => saveFiles(host.call('analysis.export', { ids: [id], format: 'csv', eachUser: true })),
    },
    { label: 'Study file', hint: 'The settings alone, to run again anywhere', action: () => saveFiles(studyFile()) },
    {
      label: 'Bundle',
      hint: 'The whole run, to open on another computer',
      action: () => saveFiles(host.call('bundles.export', { ids: [id] })),
    },
  ]
}

import { readFileSync } from 'node:fs'
import { expect, test } from 'vitest'
import { z } from 'zod'
import manifest from '../../package.json' with { type: 'json' }
import studySchema from '../../resources/study.schema.json' with { type: 'json' }
import { referenceFiles } from '../../scripts/reference.ts'
import { presets } from '../../src/study/presets.ts'

test('the generated files are current (run "npm run reference")', async () => {
  for (const [path, text] of Object.entries(await referenceFiles())) expect(readFileSync(path, 'utf8'), path).toBe(text)
})

test('the JSON Schema takes every preset, and refuses a faulty study', () => {
  const schema = z.fromJSONSchema(studySchema)
  for (const { id, study } of presets()) expect(schema.safeParse(study).error, id).toBeUndefined()
  for (const study of [{ scenario: { users: 0 } }, { trails: 10 }, { methods: [{ scheme: 'cdma' }] }]) {
    expect(schema.safeParse(study).success).toBe(false)
  }
})

test('the citation is of this version', () => {
  expect(readFileSync('CITATION.cff', 'utf8')).toContain(`\nversion: ${manifest.version}\n`)
})

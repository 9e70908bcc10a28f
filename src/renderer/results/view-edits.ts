// How the chart's controls change a view that may have panels.

import type { Sheet } from '../../charts/sheet.ts'
import { stated } from '../../model/parameter.ts'
import { panelPart, sheetPart, type View } from '../../study/view.ts'

/** The panels as the user has described them, so that what was left to the workbench stays so. */
export function panelsOf(view: View, sheet: Sheet): View[] {
  const drawn = sheet.view.panels ?? []
  return view.panels?.length === drawn.length ? view.panels : drawn
}

/** A change to one panel's options goes to that panel, and any other to the whole figure. */
export function withChanges(view: View, sheet: Sheet, panel: number, changes: View): View {
  const panels = panelsOf(view, sheet)
  if (panels.length === 0) return stated({ ...view, ...changes })
  return stated({
    ...view,
    ...sheetPart(changes),
    panels: panels.with(panel, stated({ ...panels[panel], ...panelPart(changes) })),
  })
}

/** With a copy of one panel at the end. */
export function withPanelAdded(view: View, sheet: Sheet, panel: number): View {
  const described = panelsOf(view, sheet)
  const panels = described.length > 0 ? described : [panelPart(view)]
  return { ...sheetPart(view), sideBySide: false, panels: [...panels, { ...panels[panel], title: null }] }
}

export function withPanelRemoved(view: View, sheet: Sheet, panel: number): View {
  const panels = panelsOf(view, sheet).toSpliced(panel, 1)
  return panels.length > 1 ? { ...view, panels } : { ...sheetPart(view), ...panels[0], panels: [] }
}

/** Two ways of working the same controls, so that one spec shows that a task needs no pointer. */
import { expect, type Locator } from '@playwright/test'

export interface Hands {
  press(control: Locator): Promise<void>
  tick(box: Locator): Promise<void>
  type(field: Locator, text: string): Promise<void>
  /** Chooses from the menu that has just been opened. */
  choose(item: Locator): Promise<void>
}

const MOST_KEYS = 150

/** Presses `forward` or `backward` until the control has the focus. It never sets the focus itself. */
async function reach(control: Locator, forward = 'Tab', backward = 'Shift+Tab'): Promise<void> {
  await expect(control).toBeEnabled()
  for (let presses = 0; presses < MOST_KEYS; presses++) {
    const where = await control.evaluate((target) => {
      const focused = document.activeElement
      if (focused === target) return 'here'
      return focused.compareDocumentPosition(target) & Node.DOCUMENT_POSITION_FOLLOWING ? 'ahead' : 'behind'
    })
    if (where === 'here') return
    await control.page().keyboard.press(where === 'ahead' ? forward : backward)
  }
  throw new Error(`The keyboard cannot reach ${control}`)
}

export const HANDS: Record<'pointer' | 'keyboard', Hands> = {
  pointer: {
    press: (control) => control.click(),
    tick: (box) => box.click(),
    type: (field, text) => field.fill(text),
    choose: (item) => item.click(),
  },
  keyboard: {
    press: (control) => reach(control).then(() => control.page().keyboard.press('Enter')),
    tick: (box) => reach(box).then(() => box.page().keyboard.press('Space')),
    async type(field, text) {
      await reach(field)
      await field.page().keyboard.press('ControlOrMeta+A')
      await field.page().keyboard.type(text)
    },
    choose: (item) => reach(item, 'ArrowDown', 'ArrowUp').then(() => item.page().keyboard.press('Enter')),
  },
}

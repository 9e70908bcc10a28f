/** Each entry is also a CSS variable of the same name. Text colours keep a contrast of 4.5 on every background. */
const LIGHT = {
  page: '#f5f6f8',
  panel: '#ffffff',
  sunken: '#eef0f4',
  line: '#dde1e8',
  outline: '#b9c0cc',
  text: '#1b2230',
  muted: '#566072',
  accent: '#2457c5',
  'accent-strong': '#1a449f',
  'accent-soft': '#e7eefc',
  good: '#17703f',
  warning: '#8a5300',
  danger: '#b92b27',
  transmit: '#b04a00',
  reflect: '#00669f',
}

export type Palette = typeof LIGHT

const DARK: Palette = {
  page: '#14171d',
  panel: '#1c2028',
  sunken: '#252a34',
  line: '#303643',
  outline: '#4b5466',
  text: '#e6e9ef',
  muted: '#a0a9b9',
  accent: '#86adff',
  'accent-strong': '#a9c5ff',
  'accent-soft': '#222f4a',
  good: '#62cf92',
  warning: '#f0b75c',
  danger: '#ff918b',
  transmit: '#f5a25d',
  reflect: '#62bdf0',
}

export const PALETTES = { light: LIGHT, dark: DARK }

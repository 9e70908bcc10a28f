import temml from 'temml'

/** Browsers set MathML themselves, so the page needs no script and no font of ours. */
export const mathmlOf = (source: string, displayMode = false): string =>
  temml.renderToString(source, { displayMode, throwOnError: true, wrap: 'none' })

/** As much of Temml's style sheet as the report's mathematics uses. */
export const MATH_STYLE = `math { font-family: 'Latin Modern Math', 'Cambria Math', 'STIX Two Math', math; font-size: 1.15em; overflow-wrap: normal }
mtd.tml-left { text-align: left; text-align: -webkit-left } mtd { padding-top: 0.2em; padding-bottom: 0.2em }`

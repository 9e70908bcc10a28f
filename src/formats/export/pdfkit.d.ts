// What pdfkit has for bundlers, and its published types lack.
declare module 'pdfkit/standard-fonts/Helvetica' {
  const metrics: object
  export default metrics
}

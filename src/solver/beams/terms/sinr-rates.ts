import type { Graph, MatrixSignal, Signal, Term } from '../graph.ts'
import { log1p } from '../portable.ts'
import { isCommon, type Stream } from '../streams.ts'

/**
 * r = ln(1 + |Aₗₛ|² / (1 + Cₗ + Σ over earlier streams |Aₗₒ|² + ε Σ over later ones |Aₗₒ|²)), for each stream s and each
 * of its decoders l. A = H W is [user][stream], ε is what the stream leaves uncancelled, and C is any noise of amplifiers. Later
 * streams of another cluster count whole. Running sums along a user's row keep the cost to the size of A.
 */
export class SinrRates implements Term {
  readonly inputs: [amplitudes: MatrixSignal, ...noises: Signal[]]
  readonly outputs: [Signal]
  /** |A|². The caller keeps its gradient, which says how stiff each entry of A is. */
  private readonly heard: Signal
  /** Of A's shape, where it is decoded: the noise and interference. */
  private readonly noises: Float64Array
  /** Of A's shape: the decoding of each entry, or −1. */
  private readonly decodings: Int32Array
  private readonly uncancelled: number[]
  /** By stream, whether it is the last of its cluster. */
  private readonly closes: boolean[]
  /** The streams before any common one. */
  private readonly privates: number

  /** The first streams, which users cancel. */
  private readonly unheard: number

  constructor(
    graph: Graph,
    amplitudes: MatrixSignal,
    streams: Stream[],
    efficiencies: Signal,
    stiffness: Float64Array,
    noises: Signal[] = [],
    unheard = 0,
  ) {
    const entries = amplitudes.matrix.rows * streams.length
    this.unheard = unheard
    this.inputs = [amplitudes, ...noises]
    this.outputs = [efficiencies]
    this.heard = { values: graph.signal(entries).values, gradient: stiffness }
    this.noises = graph.signal(entries).values
    this.decodings = new Int32Array(entries).fill(-1)
    streams
      .flatMap(({ decoders }, stream) => decoders.map((user) => user * streams.length + stream))
      .forEach((entry, decoding) => (this.decodings[entry] = decoding))
    this.uncancelled = streams.map(({ uncancelled }) => uncancelled)
    this.closes = streams.map(({ cluster }, at) => cluster !== undefined && cluster !== streams[at + 1]?.cluster)
    this.privates = streams.length - Number(isCommon(streams[streams.length - 1]))
  }

  forward(): void {
    const { noises, decodings, uncancelled, closes, privates, unheard } = this
    const [amplitudes, heard, rates] = [this.inputs[0].values, this.heard.values, this.outputs[0].values]
    const streams = uncancelled.length
    for (let row = 0, user = 1; row < heard.length; row += streams, user++) {
      let earlier = this.inputs.length > 1 ? 1 + this.inputs[user].values[0] : 1
      for (let at = row + unheard; at < row + streams; earlier += heard[at++]) {
        heard[at] = amplitudes[2 * at] * amplitudes[2 * at] + amplitudes[2 * at + 1] * amplitudes[2 * at + 1]
        noises[at] = earlier
      }
      for (let stream = streams - 1, later = 0, beyond = 0; stream >= unheard; stream--) {
        const at = row + stream
        if (closes[stream]) {
          beyond += later
          later = 0
        }
        noises[at] += uncancelled[stream] * later + beyond
        if (decodings[at] >= 0) rates[decodings[at]] = log1p(heard[at] / noises[at])
        if (stream < privates) later += heard[at]
      }
    }
  }

  backward(): void {
    const { noises, decodings, uncancelled, closes, privates, unheard } = this
    const [{ values, gradient }, slopes] = [this.inputs[0], this.outputs[0].gradient]
    const [heard, byHeard, streams] = [this.heard.values, this.heard.gradient, uncancelled.length]
    for (let row = 0, user = 1; row < heard.length; row += streams, user++) {
      // Each entry is noise to the decodings after it, and in part to those before it.
      let ofLater = 0
      for (let at = row + streams - 1; at >= row + unheard; at--) {
        const bySignal = decodings[at] < 0 ? 0 : slopes[decodings[at]] / (noises[at] + heard[at])
        byHeard[at] = bySignal + ofLater
        ofLater -= (bySignal * heard[at]) / noises[at]
      }
      if (this.inputs.length > 1) this.inputs[user].gradient[0] += ofLater
      for (let stream = unheard, ofEarlier = 0, ofCluster = 0; stream < streams; stream++) {
        const at = row + stream
        if (stream < privates) byHeard[at] += ofEarlier
        if (decodings[at] >= 0 && uncancelled[stream] > 0)
          ofEarlier -= (uncancelled[stream] * slopes[decodings[at]] * heard[at]) / (noises[at] + heard[at]) / noises[at]
        if (decodings[at] >= 0 && closes[streams - 1])
          ofCluster -= (slopes[decodings[at]] * heard[at]) / (noises[at] + heard[at]) / noises[at]
        if (closes[stream]) ofEarlier = ofCluster
        gradient[2 * at] += 2 * byHeard[at] * values[2 * at]
        gradient[2 * at + 1] += 2 * byHeard[at] * values[2 * at + 1]
      }
    }
  }
}

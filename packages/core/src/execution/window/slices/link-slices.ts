import type { WindowKeys } from '../window-spec.js';
import type { WrittenSlice } from './write-slice.js';

/** How many rows of a slice's first run lie before it, and how many of its last run lie after it. */
export interface Overhang {
  readonly before: number;
  readonly after: number;
}

/** Where a slice stands among the others. */
export interface SliceLinks {
  readonly slice: number;
  readonly partitions: Overhang;
  readonly peers: Overhang;
  readonly earlierPeers: number;
}

/** `ties` are those of the slices' first and last rows, two for each. */
export function linkSlices(slices: readonly WrittenSlice[], ties: Int32Array, keys: WindowKeys): SliceLinks[] {
  const partitions = overhangs(slices, 'partitions', (slice) => ties[2 * slice] >= keys.partitionKeys);
  const peers = overhangs(slices, 'peers', (slice) => ties[2 * slice] === keys.partitionKeys + keys.orders.length);
  let peersSoFar = 0;
  return slices.map(({ block, partitions: { last }, lastPeers }, slice) => {
    const earlierPeers = partitions[slice].before === 0 ? 0 : peersSoFar - Math.sign(peers[slice].before);
    peersSoFar = lastPeers + (last === block.rows ? earlierPeers : 0);
    return { slice, partitions: partitions[slice], peers: peers[slice], earlierPeers };
  });
}

/** `goesOn` says whether a slice starts within the run that the one before it ends in. */
function overhangs(
  slices: readonly WrittenSlice[],
  kind: 'partitions' | 'peers',
  goesOn: (slice: number) => boolean,
): Overhang[] {
  const all = slices.map(() => ({ before: 0, after: 0 }));
  for (let slice = 1; slice < slices.length; slice++) {
    const { block, [kind]: runs } = slices[slice - 1];
    if (goesOn(slice)) all[slice].before = runs.last + (runs.last === block.rows ? all[slice - 1].before : 0);
  }
  for (let slice = slices.length - 1; slice > 0; slice--) {
    const { block, [kind]: runs } = slices[slice];
    if (goesOn(slice)) all[slice - 1].after = runs.first + (runs.first === block.rows ? all[slice].after : 0);
  }
  return all;
}

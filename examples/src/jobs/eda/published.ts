import type { Study } from '../../job.js';

/** The published file has some 45,000 records, and copies of its first few thousand are common. */
const WHOLE_METADATA = 45_000;

/** A published figure that needs the whole of the metadata, and holds with the small ratings or the full ones. */
export async function ifMetadataIsWhole({ data }: Study, figure: number) {
  const isWhole = data.metadata !== undefined && (await data.metadata.count()) > WHOLE_METADATA;
  return isWhole ? { 'movies-dataset': figure, 'movies-dataset-small': figure } : {};
}

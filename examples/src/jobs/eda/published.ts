import type { Study } from '../../job.js';

/** The published file has some 45,000 records, and copies of its first few thousand are common. */
const WHOLE_METADATA = 45_000;

export async function hasWholeMetadata({ data }: Study): Promise<boolean> {
  return data.metadata !== undefined && (await data.metadata.count()) > WHOLE_METADATA;
}

/** A published figure that needs the whole of the metadata, and holds with the small ratings or the full ones. */
export async function ifMetadataIsWhole(study: Study, figure: number) {
  return (await hasWholeMetadata(study)) ? { 'movies-dataset': figure, 'movies-dataset-small': figure } : {};
}

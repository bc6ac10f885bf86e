// Writes a zip as PKWARE's APPNOTE.TXT describes it, without the extension for large ones.

/** @import { NamedFile } from "./projects.js" */

const MOST_FILES = 0xffff - 1;
const MOST_BYTES = 4e9;

const [LOCAL_HEADER, CENTRAL_HEADER, END] = [0x04034b50, 0x02014b50, 0x06054b50];
const [VERSION, NAMES_IN_UTF8, DEFLATED] = [20, 0x800, 8];

/** 1 January 1980. The same files always make the same zip, which an idempotency key needs. */
const DATE = 0x21;

/** @param {number[]} values */
const shorts = (...values) => Uint16Array.from(values);

/** @param {number[]} values */
const longs = (...values) => Uint32Array.from(values);

/** @param {NamedFile[]} files */
export async function zip(files) {
  if (files.length > MOST_FILES || files.reduce((sum, { file }) => sum + file.size, 0) > MOST_BYTES) {
    throw new Error("A page can send up to 4 GB in 65,534 files. Use framefarm render --farm.");
  }

  const [entries, directory] = [/** @type {Blob[]} */ ([]), /** @type {Blob[]} */ ([])];
  let offset = 0;
  for (const { path, file } of files) {
    const name = new TextEncoder().encode(path);
    const { data, checksum } = await deflate(file).catch((error) => {
      throw new Error(`${path} cannot be read.`, { cause: error });
    });
    const facts = new Blob([
      shorts(VERSION, NAMES_IN_UTF8, DEFLATED, 0, DATE),
      checksum,
      longs(data.size, file.size),
      shorts(name.length, 0),
    ]);
    const entry = new Blob([longs(LOCAL_HEADER), facts, name, data]);
    entries.push(entry);
    directory.push(
      new Blob([longs(CENTRAL_HEADER), shorts(VERSION), facts, shorts(0, 0, 0), longs(0, offset), name]),
    );
    offset += entry.size;
  }

  const listing = new Blob(directory);
  const end = [longs(END), shorts(0, 0, files.length, files.length), longs(listing.size, offset), shorts(0)];
  return new Blob([...entries, listing, ...end]);
}

/**
 * Gzip has both things that a zip needs: after 10 bytes the deflated data, and then their CRC-32.
 * @param {File} file
 */
async function deflate(file) {
  const gzip = await new Response(file.stream().pipeThrough(new CompressionStream("gzip"))).blob();
  return { data: gzip.slice(10, -8), checksum: gzip.slice(-8, -4) };
}

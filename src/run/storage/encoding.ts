/**
 * One encoding for threads, checkpoints and the cluster, so that data is the same wherever it has been. It is CBOR
 * (RFC 8949) with typed arrays (RFC 8746), which no release of Node changes. An object that occurs twice comes back
 * as two.
 */
import { createHash } from 'node:crypto';
// This entry leaves out the package's native part, which costs more to load than it saves.
import { Encoder } from 'cbor-x/encode';

const cbor = new Encoder({
  useRecords: false,
  tagUint8Array: true,
  // As an integer, -0 would lose its sign.
  alwaysUseFloat: true,
  // Views would keep the whole message alive, and change it when they are written to.
  copyBuffers: true,
});

export function pack(value: unknown): Uint8Array {
  // A copy, since the library gives a view of a larger buffer, all of which would be sent to a thread.
  return new Uint8Array(cbor.encode(value));
}

export function unpack<T>(bytes: Uint8Array): T {
  // From a Buffer, byte strings would come back as Buffers.
  return cbor.decode(new Uint8Array(bytes.buffer, bytes.byteOffset, bytes.length)) as T;
}

export function digestOf(bytes: Uint8Array): string {
  return createHash('sha256').update(bytes).digest('hex');
}

/** Packed data in memory that threads share, so that naming it in every job costs nothing. */
export interface SharedBlob {
  digest: string;
  bytes: Uint8Array;
}

export function sharedBlobOf(packed: Uint8Array): SharedBlob {
  const bytes = new Uint8Array(new SharedArrayBuffer(packed.length));
  bytes.set(packed);
  return { digest: digestOf(packed), bytes };
}

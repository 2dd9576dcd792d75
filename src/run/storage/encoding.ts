/** One encoding for threads, checkpoints and the cluster, so that data is the same wherever it has been. */
import { createHash } from 'node:crypto';
import { DefaultDeserializer, serialize } from 'node:v8';

type ReadHostObject = (this: DefaultDeserializer) => Uint8Array;

/** Node hands back typed arrays as views of the message. Copies let the message go, and can be changed safely. */
class CopyingDeserializer extends DefaultDeserializer {
  _readHostObject(): Uint8Array {
    const { _readHostObject: readView } = DefaultDeserializer.prototype as { _readHostObject?: ReadHostObject };
    const view = (readView as ReadHostObject).call(this);
    return Buffer.isBuffer(view) ? new Uint8Array(view) : view.slice();
  }
}

export function pack(value: unknown): Buffer {
  return serialize(value);
}

export function unpack<T>(bytes: Uint8Array): T {
  const reader = new CopyingDeserializer(bytes);
  reader.readHeader();
  return reader.readValue() as T;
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

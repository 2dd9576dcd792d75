import fc from 'fast-check';
import { expect, test } from 'vitest';
import { pack, sharedBlobOf, unpack } from '../../src/run/storage/encoding.js';

test('plain data comes back exactly, also from shared memory', () => {
  const leaf = fc.oneof(
    fc.constantFrom(undefined, null, true, -0, Infinity, -Infinity, NaN),
    fc.double(),
    fc.integer(),
    fc.string({ unit: 'grapheme', size: 'medium' }),
    ...[fc.uint8Array(), fc.uint8ClampedArray(), fc.int8Array(), fc.uint16Array(), fc.int16Array()],
    ...[fc.uint32Array(), fc.int32Array(), fc.float32Array(), fc.float64Array()],
  );
  const data = fc.array(fc.oneof(leaf, fc.record({ a: leaf, b: fc.array(leaf) }, { noNullPrototype: true })));
  fc.assert(
    fc.property(data, (value) => {
      expect(unpack(pack(value))).toStrictEqual(value);
      expect(unpack(sharedBlobOf(pack(value)).bytes)).toStrictEqual(value);
    }),
  );
});

test('of a view only its own part travels, and what comes back owns its memory', () => {
  const view = new Uint16Array(9000).fill(7).subarray(3, 5);
  const packed = pack({ view, bytes: Buffer.from('ab') });
  const copy = unpack(Buffer.from(packed));
  expect(copy).toStrictEqual({ view: Uint16Array.of(7, 7), bytes: Uint8Array.of(97, 98) });
  expect([copy.view.buffer.byteLength, copy.bytes.buffer.byteLength]).toEqual([4, 2]);
  expect(packed.buffer.byteLength).toBeLessThan(30);
});

test('the bytes are standard CBOR', () => {
  const hex = Buffer.from(pack([undefined, Infinity, Uint16Array.of(1)])).toString('hex');
  expect(hex).toBe(['83', 'f7', 'fb7ff0000000000000', 'd845420100'].join(''));
});

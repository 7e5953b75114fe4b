import { setFlagsFromString } from 'node:v8';
import { runInNewContext } from 'node:vm';
import { expect, test } from 'vitest';
import { InputError, refuse } from '@/lib/text/message';
import { DeltaDecoder, DeltaEncoder, fingerprint } from '@/lib/threads/bulk';
import { Connection, expose } from '@/lib/threads/remote';

const [a, b] = ['a', 'b'].map((bulkId, i) => ({ bulkId, values: Float64Array.of(i) }));

test('bulk crosses once while it stays in use, and again after it was dropped', () => {
  const [sender, receiver] = [new DeltaEncoder(), new DeltaDecoder()];
  const sent = [[a], [a, b], [b], [a, b]].map((pieces) => {
    const parcel = structuredClone(sender.pack({ pieces }));
    expect(receiver.unpack(parcel)).toEqual({ pieces });
    return parcel.fresh.map(({ bulkId }) => bulkId).join();
  });
  expect(sent).toEqual(['a', 'b', '', 'a']);
});

test('a value that has not changed does not cross again, and keeps its bulk at hand', () => {
  const [sender, receiver] = [new DeltaEncoder(), new DeltaDecoder()];
  const send = (record) => receiver.unpack(structuredClone(sender.pack(record)));
  const [list, held] = [[{ x: NaN }], { a }];
  const first = send({ list, held, n: 1 });
  const second = send({ list, held, n: 2, again: [a] });
  expect(second).toEqual({ list, held, n: 2, again: [a] });
  expect(second.list).toBe(first.list);
  expect(send({ list, n: 2 })).toEqual({ list, n: 2 });
  expect(send({ list, n: 2 })).toBe(send({ list, n: 2 }));
  expect(send({ held })).toEqual({ held });
});

test('a fingerprint names bulk by its id', () => {
  expect(fingerprint({ n: 1, a })).toBe('{"n":1,"a":{"bulkId":"a"}}');
});

test('an InputError crosses threads whole, and closing fails waiting calls', async () => {
  const api = { fail: () => refuse('Row {row} is bad.', { row: 3 }), hang: () => new Promise(() => {}) };
  const { port1, port2 } = new MessageChannel();
  expose(api, port2);
  const connection = new Connection<typeof api>({ endpoint: port1, onCrash() {}, stop: () => port1.close() });
  const error = await connection.call((remote) => remote.fail()).catch((thrown) => thrown);
  expect(error).toBeInstanceOf(InputError);
  expect(error.detail.values).toEqual({ row: 3 });
  const waiting = connection.call((remote) => remote.hang());
  connection.close();
  await expect(waiting).rejects.toThrow('stopped');
  await expect(connection.call((remote) => remote.hang())).rejects.toThrow('stopped');
});

test('a closed connection lets go of what its callbacks could reach', async () => {
  setFlagsFromString('--expose-gc');
  const { port1, port2 } = new MessageChannel();
  expose({ tell: (listener) => listener(7) }, port2);
  const connection = new Connection({ endpoint: port1, onCrash() {}, stop: () => port1.close() });
  const heard = new WeakRef([]);
  await ((list) => {
    const callback = connection.callback((value) => list.push(value));
    return connection.call((remote) => remote.tell(callback));
  })(heard.deref());
  expect(heard.deref()).toEqual([7]);
  connection.close();
  await new Promise((resolve) => setTimeout(resolve));
  runInNewContext('gc')();
  expect([connection.closed, heard.deref()]).toEqual([true, undefined]);
});

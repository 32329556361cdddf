import { type ReactNode, useState } from 'react';
import { explainBit, type Field, fieldsOf, holdsBit, valueOfField } from '../../protocol/fields.js';
import { hex } from '../../protocol/hex.js';
import type { Row } from '../../protocol/rows.js';

const BITS = [7, 6, 5, 4, 3, 2, 1, 0];
/** A long load shows only this many of its bytes as bits. */
const MOST_BYTES = 12;

/** A field, a byte, or one bit of a byte. */
interface Picked {
  readonly field?: number;
  readonly byte?: number;
  readonly bit?: number;
}

/** A row's bytes, bits and fields, each of which selects the others. */
export function Dissection({ row }: { readonly row: Row }): ReactNode {
  const [picked, pick] = useState<Picked>({});
  const { bytes } = row;
  const fields = fieldsOf(row);
  const ownerOf = (byte: number, bit: number): number =>
    fields.findIndex((field) => holdsBit(field, byte, bit));
  const isLit = (field: Field, index: number): boolean =>
    picked.field === undefined
      ? BITS.some((bit) => holdsBit(field, picked.byte ?? -1, bit))
      : index === picked.field;
  const owner = fields.at(picked.field ?? fields.length);
  const valueAt = (byte: number, bit: number): number => (bytes[byte] >> bit) & 1;

  return (
    <div className="flex flex-col gap-2">
      <div role="group" aria-label="Bytes and bits" className="flex flex-wrap gap-x-3 gap-y-1.5 font-mono">
        {bytes.slice(0, MOST_BYTES).map((value, byte) => (
          <div key={byte} className="flex items-center gap-1">
            <button
              className="button px-1.5 text-base font-bold"
              aria-label={`Byte ${byte + 1}: ${hex(value)}`}
              aria-pressed={picked.byte === byte && picked.bit === undefined}
              onClick={() => pick({ byte })}
            >
              {hex(value)}
            </button>
            <div className="flex">
              {BITS.map((bit) => {
                const field = ownerOf(byte, bit);
                const lit = picked.field === undefined ? picked.byte === byte : picked.field === field;
                return (
                  <button
                    key={bit}
                    aria-label={`Byte ${byte + 1}, bit ${bit}, ${fields[field].name}: ${valueAt(byte, bit)}`}
                    aria-pressed={picked.byte === byte && picked.bit === bit}
                    className={`h-7 w-6 cursor-pointer border-y border-r border-line first:border-l aria-pressed:bg-accent aria-pressed:text-on-accent ${field === ownerOf(byte, bit - 1) ? 'border-r-transparent' : ''} ${lit ? 'marked' : ''} ${valueAt(byte, bit) ? 'font-bold' : 'text-soft'}`}
                    onClick={() => pick({ byte, bit, field })}
                  >
                    {valueAt(byte, bit)}
                  </button>
                );
              })}
            </div>
          </div>
        ))}
      </div>
      <p role="status" className="text-soft">
        {owner && picked.byte !== undefined && picked.bit !== undefined
          ? `Bit ${picked.bit} of byte ${picked.byte + 1} is ${valueAt(picked.byte, picked.bit)}, and belongs to “${owner.name}”. ${explainBit(owner, picked.byte, picked.bit)}`
          : 'Pick a byte, a bit or a field to see how they belong together.'}
      </p>
      <ul aria-label="Fields" className="grid grid-cols-[max-content_minmax(3ch,max-content)_1fr] gap-x-3">
        {fields.map((field, index) => (
          <li key={index} className="col-span-full grid grid-cols-subgrid">
            <button
              aria-pressed={isLit(field, index)}
              className={`col-span-full grid min-h-6 cursor-pointer grid-cols-subgrid items-baseline rounded px-1.5 py-0.5 text-left ${isLit(field, index) ? 'marked' : 'hover:bg-inset'}`}
              onClick={() => pick({ field: index })}
            >
              <span className="font-medium">{field.name}</span>
              <span className="max-w-[12ch] text-right font-mono font-bold sm:max-w-[24ch]">
                {valueOfField(field, bytes)}
              </span>
              <span className="text-soft">{field.help}</span>
            </button>
          </li>
        ))}
      </ul>
    </div>
  );
}

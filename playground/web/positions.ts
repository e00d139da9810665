// skolem counts bytes, or lines and columns. JavaScript counts UTF-16 units.

import type { Place } from "./protocol.ts";

export interface Range {
  from: number;
  to: number;
}

const TAB_WIDTH = 8;

function utf8Length(code: number): number {
  return code < 0x80 ? 1 : code < 0x800 ? 2 : code < 0x10000 ? 3 : 4;
}

export class Positions {
  /** The index of each byte's character, and then the length. */
  readonly #indices: number[] = [];
  readonly #lineStarts = [0];

  constructor(readonly text: string) {
    let index = 0;
    for (const character of text) {
      // skolem drops a byte-order mark.
      const bytes = index === 0 && character === "\ufeff" ? 0 : utf8Length(character.codePointAt(0)!);
      for (let byte = 0; byte < bytes; byte++) this.#indices.push(index);
      index += character.length;
      if (character === "\n") this.#lineStarts.push(index);
    }
    this.#indices.push(index);
  }

  ofByte(byte: number): number {
    return this.#indices[byte] ?? this.text.length;
  }

  toByte(index: number): number {
    return this.#indices.findIndex((other) => other >= index);
  }

  ofBytes(start: number, end: number): Range {
    return { from: this.ofByte(start), to: this.ofByte(end) };
  }

  ofPlace([line, column, endLine, endColumn]: Place): Range {
    return { from: this.#at(line, column), to: this.#at(endLine, endColumn) };
  }

  #at(line: number, column: number): number {
    let index = line === 1 ? this.ofByte(0) : (this.#lineStarts[line - 1] ?? this.text.length);
    for (let reached = 1; reached < column && index < this.text.length && this.text[index] !== "\n";) {
      reached += this.text[index] === "\t" ? TAB_WIDTH - ((reached - 1) % TAB_WIDTH) : 1;
      index += this.text.codePointAt(index)! > 0xffff ? 2 : 1;
    }
    return index;
  }
}

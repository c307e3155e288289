import { type Bytes, concat, Reader, unsigned, withLength } from './bytes.ts';

export const Section = {
  type: 1,
  import: 2,
  function: 3,
  table: 4,
  memory: 5,
  global: 6,
  export: 7,
  start: 8,
  element: 9,
  dataCount: 12,
  code: 10,
  data: 11,
} as const;

export const Kind = { function: 0, table: 1, memory: 2, global: 3 } as const;
export const Type = { i32: 0x7f, i64: 0x7e, f32: 0x7d, f64: 0x7c, v128: 0x7b, function: 0x60, none: 0x40 } as const;

const CUSTOM_SECTION = 0;
const HEADER = [0x00, 0x61, 0x73, 0x6d, 1, 0, 0, 0];

/** The contents of each section, by id. Custom sections have no effect on a run, and are left out. */
export type Sections = Map<number, Uint8Array>;

export function readSections(bytes: Uint8Array): Sections {
  const reader = new Reader(bytes);
  reader.take(HEADER.length);
  const sections: Sections = new Map();
  while (!reader.isAtEnd) {
    const id = reader.byte();
    const contents = reader.take(reader.number());
    if (id !== CUSTOM_SECTION) sections.set(id, contents);
  }
  return sections;
}

export function writeSections(sections: Sections): Uint8Array<ArrayBuffer> {
  const parts = Object.values(Section).flatMap((id) => {
    const contents = sections.get(id);
    return contents ? [[id], withLength(contents)] : [];
  });
  return concat([HEADER, ...parts]);
}

/** A section that is absent reads as an empty list. */
export function sectionReader(sections: Sections, id: number): Reader {
  return new Reader(sections.get(id) ?? Uint8Array.of(0));
}

/** Adds items at the end of a section's list, where they shift no index. Returns the index of the first. */
export function appendItems(sections: Sections, id: number, items: readonly Bytes[]): number {
  const reader = sectionReader(sections, id);
  const count = reader.number();
  sections.set(id, concat([unsigned(count + items.length), reader.rest(), ...items]));
  return count;
}

export interface DocComment {
  /** The paragraphs before the first tag, each on one line. */
  readonly paragraphs: readonly string[];
  readonly tags: readonly { readonly name: string; readonly text: string }[];
}

const oneLine = (text: string): string => text.replace(/\s+/g, ' ').trim();

/** Splits the inside of a doc comment into prose and `@name text` tags. A tag runs to the next one. */
export function parseDocComment(inside: string): DocComment {
  const text = inside.replace(/^[ \t]*\* ?/gm, '');
  const [prose, ...tags] = text.split(/(?<=^|\s)@(?=[a-z]+(?:\s|$))/);
  return {
    paragraphs: prose
      .split(/\n[ \t]*\n/)
      .map(oneLine)
      .filter(Boolean),
    tags: tags.map((tag) => {
      const [name] = tag.split(/\s/, 1);
      return { name, text: oneLine(tag.slice(name.length)) };
    }),
  };
}

export function tagTexts(comment: DocComment, name: string): string[] {
  return comment.tags.filter((tag) => tag.name === name).map((tag) => tag.text);
}

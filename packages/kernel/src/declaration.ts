import { parseDocComment, tagTexts } from './doc-comment.ts';
import { type MethodDeclaration, MethodSourceError, type ParameterSpec, type SourceFile } from './method.ts';
import { coerceParameter, describeAllowed, parseRange } from './range.ts';

const HEADER_TAGS = ['paper', 'reference', 'classes', 'update', 'stop', 'randomized', 'preset'];
const FIELD_TYPES: Record<string, ParameterSpec['type']> = {
  f64: 'number',
  i32: 'integer',
  bool: 'boolean',
  string: 'choice',
};
const FIELD = /(?:\/\*\*((?:(?!\*\/)[\s\S])*)\*\/\s*)?(\w+)\s*:\s*(\w+)\s*=\s*([^;\n]+);?/y;
const BLANKS_AND_COMMENTS = /(?:\s|\/\/.*)*/y;

function fail(file: SourceFile, position: number, cause: string): never {
  throw new MethodSourceError(`${file.path}:${file.text.slice(0, position).split('\n').length}: ${cause}`);
}

export function methodId(file: SourceFile): string {
  return file.path.replace(/^.*[\\/]/, '').replace(/\.ts$/, '');
}

function readField(file: SourceFile, match: RegExpExecArray): ParameterSpec {
  const [, doc = '', name, typeName, literal] = match;
  const comment = parseDocComment(doc);
  const problem: (cause: string) => never = (cause) =>
    fail(file, match.index + match[0].length, `parameter ${name} ${cause}`);
  if (!Object.hasOwn(FIELD_TYPES, typeName)) problem(`has the type ${typeName}; use f64, i32, bool or string`);
  const type = FIELD_TYPES[typeName];

  const [rangeText] = tagTexts(comment, 'range');
  const range = rangeText === undefined ? undefined : parseRange(rangeText);
  if (rangeText !== undefined && !range) problem(`has the range "${rangeText}"; write it like [0, 1) or (0, inf)`);
  const choices = tagTexts(comment, 'choices')[0]?.split(/[\s,]+/);
  if (type === 'choice' && !choices) problem('is a string, so its comment must list its @choices');

  const description = comment.paragraphs.join(' ');
  const spec: ParameterSpec = {
    name,
    type,
    default: 0,
    description,
    ...(range && { range }),
    ...(choices && { choices }),
  };
  const text = literal.trim();
  const value = coerceParameter(spec, type === 'choice' ? text.slice(1, -1) : text.replaceAll('_', ''));
  if (value === undefined) problem(`has the default ${text}, but it must be ${describeAllowed(spec)}, written out`);
  return { ...spec, default: value };
}

/** The fields of `export class Parameters`, or undefined if the file has no such class. */
export function readParameters(file: SourceFile): ParameterSpec[] | undefined {
  const opening = /^[ \t]*export\s+class\s+Parameters\s*\{/m.exec(file.text);
  if (!opening) return undefined;
  const parameters: ParameterSpec[] = [];
  BLANKS_AND_COMMENTS.lastIndex = opening.index + opening[0].length;
  for (;;) {
    BLANKS_AND_COMMENTS.exec(file.text);
    const position = BLANKS_AND_COMMENTS.lastIndex;
    if (file.text[position] === '}') return parameters;
    FIELD.lastIndex = position;
    const match = FIELD.exec(file.text);
    if (!match) fail(file, position, 'Parameters may hold only fields of the form "name: f64 = 0.5;"');
    parameters.push(readField(file, match));
    BLANKS_AND_COMMENTS.lastIndex = FIELD.lastIndex;
  }
}

function presetParameters(file: SourceFile, base: MethodDeclaration, settings: string[]): ParameterSpec[] {
  const parameters = [...base.parameters];
  for (const setting of settings) {
    const [name, text] = setting.split('=');
    const index = parameters.findIndex((parameter) => parameter.name === name);
    const value = index < 0 ? undefined : coerceParameter(parameters[index], text);
    if (value === undefined) fail(file, file.text.indexOf('@preset'), `${base.id} does not take ${setting}`);
    parameters[index] = { ...parameters[index], default: value };
  }
  return parameters;
}

/**
 * Reads a method's opening comment and its `Parameters` class, without compiling it. A preset's base is looked for in
 * `siblings`, and gives the preset whatever it does not declare itself, except papers and references.
 */
export function readDeclaration(file: SourceFile, siblings: readonly SourceFile[] = []): MethodDeclaration {
  const header = /^(?:\s|\/\/.*\n)*\/\*\*([\s\S]*?)\*\//.exec(file.text);
  if (!header) fail(file, 0, 'a method starts with a /** comment */ that gives its title and its @classes');
  const comment = parseDocComment(header[1]);
  for (const { name } of comment.tags) {
    if (HEADER_TAGS.includes(name)) continue;
    fail(file, file.text.indexOf(`@${name}`), `unknown tag @${name}; the tags are @${HEADER_TAGS.join(', @')}`);
  }

  const [baseId, ...settings] = tagTexts(comment, 'preset')[0]?.split(' ') ?? [];
  const baseFile = siblings.find((sibling) => sibling !== file && methodId(sibling) === baseId);
  if (baseId !== undefined && !baseFile)
    fail(file, file.text.indexOf('@preset'), `no method ${baseId} stands beside it`);
  const base = baseFile && readDeclaration(baseFile);

  const declaredClasses = tagTexts(comment, 'classes').flatMap((text) => text.split(/[\s,]+/).filter(Boolean));
  const classes = declaredClasses.length > 0 ? declaredClasses : base?.classes;
  if (!classes) fail(file, 0, 'the opening comment must name the problem classes, as in "@classes linear-system"');
  const [title = methodId(file), ...description] = comment.paragraphs;
  const papers = tagTexts(comment, 'paper');
  return {
    id: methodId(file),
    title,
    description: description.join('\n\n'),
    paper: papers[0] ?? null,
    papers,
    references: tagTexts(comment, 'reference'),
    classes,
    update: tagTexts(comment, 'update')[0] ?? base?.update ?? null,
    stop: tagTexts(comment, 'stop')[0] ?? base?.stop ?? null,
    randomized: tagTexts(comment, 'randomized').length > 0 || (base?.randomized ?? false),
    parameters: base ? presetParameters(file, base, settings) : (readParameters(file) ?? []),
    presetOf: base?.id ?? null,
  };
}

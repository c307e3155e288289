// Writes docs/methods.md and docs/problems.md from what the methods, classes and generators declare.
import { writeFileSync } from 'node:fs';
import { describeAllowed, type MethodInfo, type ParameterSpec } from '@solverbench/kernel';
import { loadBuiltInKernel } from '@solverbench/kernel/built-in';
import { loadPaper, paperIds } from '@solverbench/platform/claims';
import { builtInSuite, builtInSuiteNames } from '@solverbench/platform/suites';
import { generators, type ProblemClass, problemClasses } from '@solverbench/problems';
import { escapeMarkdown, markdownTable } from '../packages/cli/src/markdown.ts';

const defaults = (specs: readonly ParameterSpec[]): string =>
  specs.map((spec) => `${spec.name}=${spec.default}`).join(', ');

function writePage(name: string, sections: readonly string[]): void {
  writeFileSync(new URL(`../docs/${name}`, import.meta.url), `${sections.join('\n\n')}\n`);
}

function methodTable(methods: readonly MethodInfo[]): string {
  return markdownTable<MethodInfo>(
    [
      { heading: 'id', value: ({ id }) => id },
      { heading: 'method', value: ({ title, presetOf }) => (presetOf ? `${title} (a preset of ${presetOf})` : title) },
      { heading: 'classes', value: ({ classes }) => classes.join(', ') },
      { heading: 'defaults', value: ({ parameters }) => defaults(parameters) },
    ],
    methods,
  );
}

function writeMethods(): void {
  const { methods } = loadBuiltInKernel();
  const papers = paperIds().flatMap((id) => {
    const { authors, title } = loadPaper(id);
    return [
      `## ${id}`,
      escapeMarkdown(`${authors.join(', ')}. ${title}.`),
      methodTable(methods.filter(({ paper }) => paper === id)),
    ];
  });
  writePage('methods.md', [
    '# Methods',
    `The ${methods.length} built-in methods, by the paper that defines them. \`solverbench methods ID\` describes one and its ` +
      'parameters, and its file in `packages/kernel/methods` has the formulas. `npm run docs` writes this page.',
    ...papers,
    '## Baselines',
    'The papers leave these out, and a board without them would flatter every paper.',
    methodTable(methods.filter(({ paper }) => paper === null)),
  ]);
}

function writeProblems(): void {
  const suites = builtInSuiteNames().map(builtInSuite);
  const classSections = ({ id, description, certificate, problems }: ProblemClass): string[] => [
    `### ${id}`,
    escapeMarkdown(description),
    [
      `- Certificate: $\`${certificate}\`$`,
      ...problems.map((problem) => `- Options of \`${problem.id}\`: ${escapeMarkdown(defaults(problem.options))}`),
      `- Suites: ${suites.flatMap((suite) => (suite.class === id ? [`\`${suite.name}\``] : [])).join(', ')}`,
    ].join('\n'),
  ];
  const options = new Map(
    problemClasses
      .flatMap(({ problems }) => problems.flatMap((problem) => problem.options))
      .map((spec) => [spec.name + spec.description, spec]),
  );
  writePage('problems.md', [
    '# Problem classes and generators',
    'A class says how data becomes an instance, and how an answer is judged. Choose one with `--problem NAME:KEY=VALUE,...`; ' +
      "without it, `solve` takes the first of the method's classes that suits the data. `solverbench problems NAME` " +
      'describes the options of a problem or a generator. `npm run docs` writes this page.',
    '## Classes',
    ...problemClasses.flatMap(classSections),
    '## Options of the problems',
    markdownTable<ParameterSpec>(
      [
        { heading: 'option', value: ({ name }) => name },
        { heading: 'takes', value: describeAllowed },
        { heading: 'meaning', value: ({ description }) => description },
      ],
      [...options.values()],
    ),
    '## Generators',
    'A recipe such as `gaussian:m=5000,n=200` stands wherever a dataset does, and needs no network.',
    markdownTable<(typeof generators)[number]>(
      [
        { heading: 'id', value: ({ id }) => id },
        { heading: 'what it makes', value: ({ description }) => description },
        { heading: 'defaults', value: (generator) => defaults(generator.options) },
      ],
      generators,
    ),
  ]);
}

writeMethods();
writeProblems();

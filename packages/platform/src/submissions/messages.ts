import { z } from 'zod';
import { digestSchema, idSchema } from '../messages.ts';

const heading = { version: z.literal(1), submission: idSchema };

/** Asks for a submission to be taken as far as it can go. `resume` also sends again whatever it waits for. */
const advance = z.object({ ...heading, type: z.literal('advance'), resume: z.boolean().optional() });

/** The compiler's report: the key of its output, or why there is none. */
const compiled = z.object({
  ...heading,
  type: z.literal('compiled'),
  outcome: z.union([
    z.object({ key: digestSchema }),
    z.object({ stage: z.enum(['compiled', 'validated']), refusal: z.string(), isFinal: z.boolean() }),
  ]),
});

export const submissionMessage = z.discriminatedUnion('type', [advance, compiled]);

export const compileMessage = z.object({
  ...heading,
  type: z.literal('compile'),
  kind: z.enum(['source', 'module']),
  fileName: z.string(),
  digest: digestSchema,
});

export type SubmissionMessage = z.infer<typeof submissionMessage>;
export type CompileMessage = z.infer<typeof compileMessage>;

export const advanceMessage = (submission: string, resume = false): SubmissionMessage => ({
  version: 1,
  type: 'advance',
  submission,
  resume,
});

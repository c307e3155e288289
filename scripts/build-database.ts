// Leaves an empty PGlite database in dist/database, from which each new home folder's is unpacked.
import { emptyDatabase } from '../packages/cli/src/local/pglite.ts';

await emptyDatabase();

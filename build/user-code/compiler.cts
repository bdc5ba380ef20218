// Imported as an ES module, the compiler's nine megabytes are scanned twice for their exports before they are run.

// eslint-disable-next-line @typescript-eslint/no-require-imports
import ts = require("typescript");

export = ts;

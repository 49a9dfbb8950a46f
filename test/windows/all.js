// Every check, in one process: under Wine, each new one takes seconds to start.
import './paths.js';
import './settings.js';
import './files.js';
import './programs.js';

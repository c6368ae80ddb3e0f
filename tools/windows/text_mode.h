// Windows's text mode, in which a program reads each CR LF as LF.
#pragma once

// Makes a descriptor that has just been opened read a copy of its file without those CRs. It leaves
// alone whatever is not text, since some programs read binary files without asking for "b".
void kilngl_drop_carriage_returns(int file);

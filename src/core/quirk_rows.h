/* Every quirk: QUIRK(constant, name, help). A file includes this where it has defined that macro.
 * Saves hold a quirk's place in this list, so a new one goes at the end. */

QUIRK(QUIRK_SHIFT, "shift", "8XY6 and 8XYE shift VX, and ignore VY")
QUIRK(QUIRK_MEMORY_INCREMENT_BY_X, "memoryIncrementByX", "FX55 and FX65 add X to I, and not X + 1")
QUIRK(QUIRK_MEMORY_LEAVE_I, "memoryLeaveIUnchanged", "FX55 and FX65 leave I as it is")
QUIRK(QUIRK_WRAP, "wrap", "sprites wrap round the edges of the picture")
QUIRK(QUIRK_JUMP, "jump", "BXNN adds VX, and not V0")
QUIRK(QUIRK_VBLANK, "vblank", "drawing a sprite ends the frame")
QUIRK(QUIRK_LOGIC, "logic", "8XY1, 8XY2 and 8XY3 clear VF")
QUIRK(QUIRK_INDEX_OVERFLOW, "indexOverflow", "FX1E sets VF when I passes FFF")
QUIRK(QUIRK_VF_ORDER, "vfOrder", "arithmetic on VF leaves the result, and not the flag")
QUIRK(QUIRK_ZERO_ENDS, "zeroEnds", "0000 ends the program, as in Octo")

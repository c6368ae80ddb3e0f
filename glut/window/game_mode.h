// Game mode: one window that takes over the screen.
#pragma once

void game_mode_reset(void);

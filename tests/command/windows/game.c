// A game in the manner of iGraphics, which sets its timers before GLUT has started.
#include <GL/glut.h>
#include <windows.h>

static int ticks, rare_ticks, frames_with_left, presses_of_a;

static void CALLBACK tick(HWND window, UINT message, UINT_PTR id, DWORD now) {
    ticks++;
    PlaySound("tick.wav", NULL, SND_ASYNC);
}

static void CALLBACK tick_twice(HWND window, UINT message, UINT_PTR id, DWORD now) {
    if (++rare_ticks == 2)
        assert(KillTimer(window, id));
}

static void CALLBACK finish(HWND window, UINT message, UINT_PTR id, DWORD now) {
    POINT cursor;
    assert(GetCursorPos(&cursor) && ScreenToClient(GetActiveWindow(), &cursor));
    assert(cursor.x == 30 && cursor.y == 40);
    assert(ticks == 50 && rare_ticks == 2 && frames_with_left == 4 && presses_of_a == 1);
    assert(clock() >= 1010 && clock() < 1030);
    assert(ShowCursor(FALSE) == -1 && glutGet(GLUT_WINDOW_CURSOR) == GLUT_CURSOR_NONE);
    assert(MessageBox(NULL, "Again?", "Game", MB_YESNO | MB_DEFBUTTON2) == IDNO);
    assert(wglGetProcAddress("glBindBuffer") && wglGetProcAddress("wglSwapIntervalEXT"));

    GLint position[4];
    assert(wglUseFontBitmaps(wglGetCurrentDC(), 0, 128, 1));
    glRasterPos2i(-1, -1);
    glCallList(1 + 'W');
    glGetIntegerv(GL_CURRENT_RASTER_POSITION, position);
    assert(position[0] > 5);
    puts("done");
    exit(0);
}

static void display(void) {
    frames_with_left += GetKeyState(VK_LEFT) < 0;
    presses_of_a += GetAsyncKeyState('A') != 0;
    glClear(GL_COLOR_BUFFER_BIT);
    glutSwapBuffers();
    glutPostRedisplay();
}

int main(int argc, char **argv) {
    SetTimer(0, 0, 20, tick);
    SetTimer(0, 0, 100, tick_twice);
    SetTimer(0, 0, 1010, finish);
    glutInit(&argc, argv);
    glutInitDisplayMode(GLUT_DOUBLE);
    glutCreateWindow("game");
    glutDisplayFunc(display);
    glutMainLoop();
}

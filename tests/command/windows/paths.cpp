// Reads files as a program for Windows would name them.
#include <assert.h>
#include <errno.h>
#include <fstream>
#include <stdio.h>
#include <unistd.h>

static std::string word_in(const char *path) {
    std::string word;
    std::ifstream(path) >> word;
    return word;
}

int main() {
    assert(fopen("Data\\Wall.txt", "rb"));
    assert(word_in("data/WALL.txt\r") == "wall");
    assert(word_in("D:/lab/data/wall.txt") == "wall");
    assert(word_in("\xCE\xC6\xC0\xED.txt") == "legacy"); // GBK
    assert(!fopen("other\\beside.txt", "r") && errno == ENOENT);
    assert(!fopen("data/wall.txt", "r+") && !fopen("data/wall.txt", "w"));
    assert(chdir("elsewhere") == 0);
    assert(word_in("C:\\Users\\me\\Desktop\\beside.txt") == "beside");
}

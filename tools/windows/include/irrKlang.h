/* The sound library irrKlang, which programs bring only as a Windows .dll. It plays nothing. */
#pragma once

#include <visual_c/keywords.h>

KILNGL_API int kilngl_stay_silent(void);

/* A method that takes any arguments, and only gives a result. */
#define KILNGL_SILENT(Type, name, result)                                                          \
    template <class... Arguments> Type name(Arguments...) {                                        \
        return result;                                                                             \
    }
#define KILNGL_IGNORED(name) KILNGL_SILENT(bool, name, true)

/* Keeps a value, as programs read it back to turn the volume up or to toggle a pause. */
#define KILNGL_SETTING(Type, name, initial)                                                        \
    Type kept##name = initial;                                                                     \
    void set##name(Type value = true) {                                                            \
        kept##name = value;                                                                        \
    }                                                                                              \
    Type get##name() {                                                                             \
        return kept##name;                                                                         \
    }

namespace irrklang {

typedef float ik_f32;
typedef unsigned ik_u32;
enum E_STREAM_MODE { ESM_AUTO_DETECT, ESM_STREAMING, ESM_NO_STREAMING };
enum E_SOUND_OUTPUT_DRIVER { ESOD_AUTO_DETECT };

struct vec3df {
    float X, Y, Z;
    vec3df(float x = 0, float y = 0, float z = 0) : X(x), Y(y), Z(z) {}
};

/* Every sound has already finished. */
struct ISound {
    KILNGL_SETTING(float, Volume, 1)
    KILNGL_SETTING(float, PlaybackSpeed, 1)
    KILNGL_SETTING(bool, IsPaused, false)
    KILNGL_SILENT(bool, isFinished, true)
    KILNGL_IGNORED(setIsLooped)
    KILNGL_IGNORED(setPosition)
    KILNGL_IGNORED(setPlayPosition)
    KILNGL_IGNORED(setMinDistance)
    KILNGL_IGNORED(setMaxDistance)
    KILNGL_IGNORED(stop)
    KILNGL_IGNORED(drop)
};

struct ISoundSource {
    KILNGL_SETTING(float, DefaultVolume, 1)
    KILNGL_IGNORED(setDefaultMinDistance)
    KILNGL_IGNORED(drop)
};

struct ISoundEngine {
    ISound sound;
    ISoundSource source;
    KILNGL_SETTING(float, SoundVolume, 1)
    KILNGL_SILENT(ISound *, play2D, (kilngl_stay_silent(), &sound))
    KILNGL_SILENT(ISound *, play3D, play2D())
    KILNGL_SILENT(ISoundSource *, addSoundSourceFromFile, &source)
    KILNGL_SILENT(ISoundSource *, getSoundSource, &source)
    KILNGL_SILENT(bool, isCurrentlyPlaying, false)
    KILNGL_IGNORED(setAllSoundsPaused)
    KILNGL_IGNORED(setListenerPosition)
    KILNGL_IGNORED(stopAllSounds)
    KILNGL_IGNORED(stopAllSoundsOfSoundSource)
    KILNGL_IGNORED(removeSoundSource)
    KILNGL_IGNORED(removeAllSoundSources)
    KILNGL_IGNORED(update)
    KILNGL_IGNORED(drop)
};

KILNGL_SILENT(ISoundEngine *, createIrrKlangDevice, new ISoundEngine)

} // namespace irrklang

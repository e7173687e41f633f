#include "app/window/speaker.h"

#include <AL/al.h>
#include <AL/alc.h>
#include <dlfcn.h>
#include <glm/gtc/type_precision.hpp>

#include <cstdlib>

namespace eyepoint {
namespace {

void ignore_alsa_error(const char* /*file*/, int /*line*/, const char* /*function*/, int /*error*/,
                       const char* /*format*/, ...) {}

// Having no sound device is no fault, but ALSA would print pages about it.
void hush_alsa() {
    using Handler = void (*)(const char*, int, const char*, int, const char*, ...);
    void* const alsa = dlopen("libasound.so.2", RTLD_LAZY);
    const auto set_handler = reinterpret_cast<int (*)(Handler)>(
        alsa != nullptr ? dlsym(alsa, "snd_lib_error_set_handler") : nullptr);
    if (set_handler != nullptr) set_handler(ignore_alsa_error);
}

// One source, which plays a ring of short buffers.
class SoundStream {
public:
    static constexpr std::size_t buffer_samples = samples_per_second / 50;

    SoundStream() {
        if (context_ == nullptr || alcMakeContextCurrent(context_) == ALC_FALSE) return;
        alGenSources(1, &source_);
        alGenBuffers(static_cast<ALsizei>(idle_.size()), idle_.data());
    }
    SoundStream(const SoundStream&) = delete;
    SoundStream& operator=(const SoundStream&) = delete;
    ~SoundStream() {
        if (is_open()) {
            alSourceStop(source_);
            reclaim();
            alDeleteSources(1, &source_);
            alDeleteBuffers(static_cast<ALsizei>(idle_.size()), idle_.data());
        }
        alcMakeContextCurrent(nullptr);
        if (context_ != nullptr) alcDestroyContext(context_);
        if (device_ != nullptr) alcCloseDevice(device_);
    }

    [[nodiscard]] bool is_open() const { return source_ != 0; }
    [[nodiscard]] bool has_room() const { return !idle_.empty(); }

    void add(std::span<const vec2> samples) {
        std::vector<glm::i16vec2> pcm(samples.size());
        std::ranges::transform(samples, pcm.begin(),
                               [](vec2 sample) { return glm::i16vec2{32767.0f * sample}; });
        alBufferData(idle_.back(), AL_FORMAT_STEREO16, pcm.data(),
                     static_cast<ALsizei>(std::span{pcm}.size_bytes()), samples_per_second);
        alSourceQueueBuffers(source_, 1, &idle_.back());
        idle_.pop_back();
    }

    // At first, and after it has run dry.
    void keep_playing() const {
        ALint state = 0;
        alGetSourcei(source_, AL_SOURCE_STATE, &state);
        if (state != AL_PLAYING) alSourcePlay(source_);
    }

    // Takes back the buffers that have been played.
    void reclaim() {
        ALint played = 0;
        alGetSourcei(source_, AL_BUFFERS_PROCESSED, &played);
        for (; played > 0; --played) alSourceUnqueueBuffers(source_, 1, &idle_.emplace_back());
    }

private:
    ALCdevice* device_ = alcOpenDevice(nullptr);
    ALCcontext* context_ = device_ != nullptr ? alcCreateContext(device_, nullptr) : nullptr;
    ALuint source_ = 0;
    std::vector<ALuint> idle_ = std::vector<ALuint>(6);
};

}  // namespace

void Speaker::hush() { setenv("ALSOFT_LOGLEVEL", "0", 0); }

void Speaker::play(Soundscape soundscape, std::span<const Knock> knocks) {
    constexpr std::size_t most_waiting = 16;  // with no device, none is ever taken
    if (!thread_.joinable() && soundscape.volume > 0.0 && !soundscape.sources.empty())
        thread_ = std::jthread{[this](const std::stop_token& stop) { run(stop); }};
    const std::scoped_lock lock{mutex_};
    soundscape_ = std::move(soundscape);
    if (knocks_.size() < most_waiting) knocks_.insert(knocks_.end(), knocks.begin(), knocks.end());
}

void Speaker::fill(std::span<vec2> samples) {
    {
        const std::scoped_lock lock{mutex_};
        mixer_.hear(soundscape_);
        for (const Knock& knock : knocks_) mixer_.add(knock);
        knocks_.clear();
    }
    mixer_.fill(samples);
}

void Speaker::run(const std::stop_token& stop) {
    hush_alsa();
    SoundStream stream;
    std::vector<vec2> samples(SoundStream::buffer_samples);
    while (stream.is_open() && !stop.stop_requested()) {
        stream.reclaim();
        while (stream.has_room()) {
            fill(samples);
            stream.add(samples);
        }
        stream.keep_playing();
        std::this_thread::sleep_for(std::chrono::milliseconds{10});
    }
}

}  // namespace eyepoint

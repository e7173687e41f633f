#include "io/media/jpeg_decoder.h"

#include <array>
#include <cstdio>
#include <memory>

// It needs <cstdio> first.
#include <jpeglib.h>
// Its numbering depends on the version that jpeglib.h gives.
#include <jerror.h>

namespace eyepoint {
namespace {

// A progressive file has about ten, and each takes a pass over the picture.
constexpr int most_jpeg_scans = 500;

[[noreturn]] void refuse_jpeg(j_common_ptr decoder, std::string_view cause) {
    throw InputError{*static_cast<const Source*>(decoder->client_data),
                     fmt::format("this JPEG is damaged: {}", cause)};
}

[[noreturn]] void on_jpeg_error(j_common_ptr decoder) {
    std::array<char, JMSG_LENGTH_MAX> message{};
    decoder->err->format_message(decoder, message.data());
    refuse_jpeg(decoder, message.data());
}

// Bytes that are left over after a scan are a camera's padding if they are few or all alike. Otherwise the
// decoder lost its place.
bool skipped_only_padding(const jpeg_decompress_struct& decoder) {
    const int skipped = decoder.err->msg_parm.i[0];
    const JOCTET* const end = decoder.src->next_input_byte;
    return decoder.input_scan_number == 0 || skipped <= 8 || std::count(end - 8, end, end[-1]) == 8;
}

void on_jpeg_message(j_common_ptr decoder, int level) {
    // Cameras write such files, and the decoder reads every pixel of them.
    constexpr std::array<int, 3> harmless{JWRN_NOT_SEQUENTIAL, JWRN_JFIF_MAJOR, JWRN_ADOBE_XFORM};
    const int code = decoder->err->msg_code;
    if (level >= 0 || std::ranges::count(harmless, code) > 0) return;
    if (code == JWRN_EXTRANEOUS_DATA && skipped_only_padding(*reinterpret_cast<j_decompress_ptr>(decoder)))
        return;
    on_jpeg_error(decoder);
}

void on_jpeg_progress(j_common_ptr decoder) {
    if (reinterpret_cast<j_decompress_ptr>(decoder)->input_scan_number > most_jpeg_scans)
        refuse_jpeg(decoder, fmt::format("it has more than {} scans", most_jpeg_scans));
}

}  // namespace

Image<Rgba8> jpeg_pixels(std::string_view bytes, const Source& source,
                         const std::function<void(ivec2)>& check_size) {
    Source blamed = source;
    jpeg_error_mgr errors{};
    jpeg_progress_mgr progress{.progress_monitor = on_jpeg_progress};
    jpeg_decompress_struct decoder{.err = jpeg_std_error(&errors), .client_data = &blamed};
    errors.error_exit = on_jpeg_error;
    errors.emit_message = on_jpeg_message;
    const std::unique_ptr<jpeg_decompress_struct, void (*)(j_decompress_ptr)> owner{&decoder,
                                                                                    jpeg_destroy_decompress};
    jpeg_create_decompress(&decoder);
    decoder.progress = &progress;
    jpeg_mem_src(&decoder, reinterpret_cast<const unsigned char*>(bytes.data()), bytes.size());
    jpeg_read_header(&decoder, TRUE);
    const ivec2 size_px{decoder.image_width, decoder.image_height};
    check_size(size_px);

    const bool inks = decoder.out_color_space == JCS_CMYK;
    if (!inks) decoder.out_color_space = JCS_EXT_RGBA;
    Image<Rgba8> pixels{size_px, Rgba8{0}};
    jpeg_start_decompress(&decoder);
    for (int y = 0; y < size_px.y; ++y) {
        JSAMPROW row = &pixels.row(y)->x;
        jpeg_read_scanlines(&decoder, &row, 1);
    }
    jpeg_finish_decompress(&decoder);
    if (inks)  // each is stored as the light that it lets through
        for (Rgba8& pixel : pixels.values())
            pixel = Rgba8{(glm::ivec3{pixel} * int{pixel.a} + 127) / 255, 255};
    return pixels;
}

}  // namespace eyepoint

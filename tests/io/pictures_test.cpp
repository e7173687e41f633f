#include <gdal_priv.h>

#include "core/embedded.h"
#include "io/media/picture_file.h"
#include "tests/support/catch.h"
#include "tests/support/scenes.h"

namespace eyepoint::test {
namespace {

// Three times as wide as it is high: a disc of leaf green on a stalk. `cover` is smoothed at its edge.
float cover(int x, int y) {
    const float stalk = y > 50 && std::abs(x - 150) < 4 ? 1.0f : 0.0f;
    return std::max(stalk, saturate(40.5f - glm::distance(vec2{x, y}, vec2{150.0f, 45.0f})));
}

constexpr ivec2 picture_px{300, 100};
constexpr vec3 leaf{0.2f, 0.5f, 0.1f};

// Written by GDAL's libpng and libjpeg. value_at(x, y, band) runs from 0 to 1.
std::string write_picture(const Folder& folder, const std::string& name, int bands, GDALDataType type,
                          const std::function<float(int, int, int)>& value_at,
                          GDALColorTable* palette = nullptr) {
    GDALAllRegister();
    const auto driver = [](const char* kind) { return GetGDALDriverManager()->GetDriverByName(kind); };
    const GDALDatasetUniquePtr drawn{
        driver("MEM")->Create("", picture_px.x, picture_px.y, bands, type, nullptr)};
    for (int band = 0; band < bands; ++band) {
        Image<float> values = Image<float>::from(picture_px, [&](int x, int y) {
            return value_at(x, y, band) * (type == GDT_Byte ? 255.0f : 65535.0f);
        });
        REQUIRE(drawn->GetRasterBand(band + 1)->RasterIO(GF_Write, 0, 0, picture_px.x, picture_px.y,
                                                         values.row(0), picture_px.x, picture_px.y,
                                                         GDT_Float32, 0, 0) == CE_None);
    }
    if (palette != nullptr) drawn->GetRasterBand(1)->SetColorTable(palette);
    GDALClose(driver(name.ends_with(".png") ? "PNG" : "JPEG")
                  ->CreateCopy(folder.path(name).c_str(), drawn.get(), FALSE, nullptr, nullptr, nullptr));
    return folder.path(name);
}

std::string write_keyed(const Folder& folder, const std::string& name) {
    return write_picture(folder, name, 3, GDT_Byte, [](int x, int y, int band) {
        return glm::mix(vec3{1.0f, 0.0f, 1.0f}, leaf, cover(x, y))[band];
    });
}

// What is under the clear pixels is magenta.
float leaf_with_alpha(int x, int y, int band) {
    return band == 3 ? cover(x, y) : cover(x, y) > 0.0f ? leaf[band] : band == 1 ? 0.0f : 1.0f;
}

Scene scene_in(const Folder& folder, const std::string& text) {
    return load_scene(folder.write("scene.toml", "format = 1\n" + text));
}

const std::string face = "[[face]]\ncenter_m = [0, 0, 0]\nsize_m = [1, 1]\n";

TEST_CASE("grey, palette and 16-bit pictures are read as colour", "[io]") {
    const Folder folder;
    const auto ramp = [](int x, int, int) { return static_cast<float>(x % 256) / 255.0f; };
    CHECK(read_picture(write_picture(folder, "grey.png", 1, GDT_Byte, ramp))(77, 5) ==
          Rgba8{77, 77, 77, 255});
    CHECK(read_picture(write_picture(folder, "deep.png", 2, GDT_UInt16, ramp))(77, 5) == Rgba8{77});
    CHECK_THAT(read_picture(write_picture(folder, "grey.jpg", 1, GDT_Byte, ramp))(77, 5).b,
               WithinAbs(77.0, 2.0));
    GDALColorTable palette;
    for (short index = 0; index < 256; ++index) {
        const GDALColorEntry entry{index, 10, 20, 30};
        palette.SetColorEntry(index, &entry);
    }
    CHECK(read_picture(write_picture(folder, "indexed.png", 1, GDT_Byte, ramp, &palette))(77, 5) ==
          Rgba8{77, 10, 20, 30});
}

TEST_CASE("a photograph is turned upright as its Exif says", "[io]") {
    const Folder folder;
    // Only the stored top left corner is bright.
    const std::string stored = read_bytes(write_picture(
        folder, "a.jpg", 1, GDT_Byte, [](int x, int y, int) { return x < 16 && y < 16 ? 1.0f : 0.0f; }));
    const auto [orientation, size, corner] = GENERATE(std::tuple{'\3', picture_px, ivec2{299, 99}},
                                                      std::tuple{'\6', ivec2{100, 300}, ivec2{99, 0}},
                                                      std::tuple{'\10', ivec2{100, 300}, ivec2{0, 299}});
    using namespace std::string_literals;
    const std::string exif = "\xff\xe1\0\x22"s + "Exif\0\0MM\0*\0\0\0\10\0\1\1\x12\0\3\0\0\0\1\0"s +
                             orientation + std::string(6, '\0');
    const Image<Rgba8> picture =
        read_picture(folder.write("b.jpg", stored.substr(0, 2) + exif + stored.substr(2)));
    REQUIRE(picture.size() == size);
    CHECK(picture(corner.x, corner.y).g > 240);
}

TEST_CASE("a picture with alpha or a key colour becomes a map with no fringe on any level", "[io]") {
    const Folder folder;
    write_picture(folder, "alpha.png", 4, GDT_Byte, leaf_with_alpha);
    write_keyed(folder, "keyed.png");
    write_keyed(folder, "keyed.jpg");
    const std::string keys =
        GENERATE("'alpha.png'", "'keyed.png'\nkey_color = [1, 0, 1]", "'keyed.jpg'\nkey_color = [1, 0, 1]");
    const Scene scene =
        scene_in(folder, "[[map]]\nname = 'Leaf'\nfile = " + keys + "\n" + face + "map = 'leaf'\n");
    const CellMap& map = *scene.world->listed()->features->faces[0].style->map;
    CHECK(map.size() == ivec2{512, 128});
    float worst = 0.0f;
    for (const Image<Rgba8>& level : map.levels)
        for (const Rgba8 cell : level.values())
            worst = std::max(worst, glm::distance(vec3{cell} / 255.0f, glm::pow(leaf, vec3{1.1f})));
    CAPTURE(keys);
    CHECK(worst < (keys.find("jpg") == std::string::npos ? 0.03f : 0.2f));  // the key is 1.3 away
    CHECK_THAT(map.mean().a / 255.0, WithinRel((pi * 40.0 * 40.0 + 7.0 * 14.5) / (300.0 * 100.0), 0.05));
}

TEST_CASE("a picture of a tree is cut to its outline, and keeps its proportions", "[io]") {
    const Folder folder;
    write_picture(folder, "oak.png", 4, GDT_UInt16, leaf_with_alpha);
    const Scene scene =
        scene_in(folder, "[[tree]]\neast_m = 0\nnorth_m = 0\nmap = 'oak.png'\n[ground]\nmap = 'oak.png'\n");
    const Tree& tree = scene.world->listed()->features->trees[0];
    CHECK_THAT(tree.half_width, WithinRel(40.5 / 95.0, 0.04));
    const TreePattern& pattern = scene.world->plan().flora.pattern(tree.pattern);
    CHECK(pattern.side.coverage({0.5f, 0.02f}, 0.0f) == 1.0f);
    CHECK(pattern.side.coverage({0.25f, 0.02f}, 0.0f) == 0.0f);
    CHECK(pattern.top.coverage({0.6f, 0.6f}, 0.0f) == 1.0f);
    CHECK(scene.world->plan().ground.map_size_m == dvec2{12.0, 4.0});
}

TEST_CASE("a broken or huge picture is refused by name", "[io]") {
    const Folder folder;
    const std::string png = read_bytes(write_keyed(folder, "a.png"));
    const std::string jpeg = read_bytes(write_keyed(folder, "a.jpg"));
    std::string flipped = png;
    flipped[png.size() / 2] ^= 1;
    std::string huge = jpeg;
    huge.replace(huge.find("\xff\xc0") + 5, 4, "\x4e\x20\x4e\x20");
    std::string untabled = jpeg;
    untabled[jpeg.find("\xff\xda") + 6] = '\x33';  // the scan asks for Huffman tables that the file lacks
    std::string holed = jpeg;
    holed.erase(jpeg.size() - 600, 500);
    using Case = std::pair<std::string, std::string>;
    for (const auto& [bytes, cause] :
         {Case{"", "the file is empty"}, Case{"GIF89a", "this is not a PNG or a JPEG"},
          Case{png.substr(0, png.size() / 2), "this PNG is cut short"},
          Case{jpeg.substr(0, jpeg.size() - 100), "this JPEG is cut short"},
          Case{flipped, "this PNG is damaged"}, Case{untabled, "this JPEG is damaged"},
          Case{holed, "this JPEG is damaged"}, Case{huge, "the picture is 20000x20000"}}) {
        folder.write("bad.png", bytes);
        CHECK_THROWS_WITH(scene_in(folder, face + "map = 'bad.png'\n"),
                          Contains("scene.toml:5: map in [[face]]") && Contains("bad.png: " + cause));
    }
}

TEST_CASE("stray bytes between a JPEG's segments change nothing, and hide no damage", "[io]") {
    const Folder folder;
    const std::string path = write_keyed(folder, "a.jpg");
    std::string padded = read_bytes(path);
    padded.insert(padded.find("\xff\xdb"), "stray");
    CHECK(std::ranges::equal(read_picture(folder.write("b.jpg", padded)).values(),
                             read_picture(path).values()));
    padded.insert(padded.find("\xff\xda") + 100, "\xff\xd0");  // a marker in the midst of the data
    CHECK_THROWS_WITH(read_picture(folder.write("c.jpg", padded)), Contains("c.jpg: this JPEG is damaged"));
}

TEST_CASE("padding after a JPEG's data is passed over, but data that is left over is damage", "[io]") {
    const Folder folder;
    const std::string path = write_keyed(folder, "a.jpg");
    const auto ending_in = [&](const std::string& extra) {
        std::string bytes = read_bytes(path);
        return folder.write("b.jpg", bytes.insert(bytes.size() - 2, extra));
    };
    CHECK(read_picture(ending_in(std::string(300, '\0'))) == read_picture(path));
    CHECK_THROWS_WITH(read_picture(ending_in("forty bytes that belong to no block at all")),
                      Contains("extraneous bytes"));
}

TEST_CASE("a JPEG in four inks is read as colour", "[io]") {
    const Folder folder;
    constexpr vec4 let_through{1.0f, 0.5f, 0.25f, 0.8f};
    const Rgba8 pixel = read_picture(write_picture(
        folder, "inks.jpg", 4, GDT_Byte, [&](int, int, int band) { return let_through[band]; }))(77, 5);
    CHECK(glm::distance(vec4{pixel}, vec4{204.0f, 102.0f, 51.0f, 255.0f}) < 3.0f);
}

TEST_CASE("a garbled JPEG is read or refused", "[io]") {
    const Folder folder;
    const std::string jpeg = read_bytes(write_keyed(folder, "a.jpg"));
    Random random{Seed{1}};
    int refused = 0;
    for (int trial = 0; trial < 300; ++trial) {
        std::string garbled = jpeg;
        const auto at = static_cast<std::size_t>(random.below(700));
        garbled[at] = static_cast<char>(random.below(16));
        try {
            const Image<Rgba8> picture = read_picture(folder.write("b.jpg", garbled));
            REQUIRE(picture.width() > 0);
        } catch (const InputError&) {
            ++refused;
        }
    }
    CHECK(refused > 10);
}

TEST_CASE("a species comes from a file, from another, or from its own keys", "[io]") {
    const Folder folder;
    folder.write("spruce.toml", *embedded_text("assets/species/conifer.toml"));
    const Scene scene = scene_in(folder,
                                 "[[species]]\nname = 'Spruce'\nfile = 'spruce.toml'\n[[species]]\nname = "
                                 "'wide'\nlike = 'spruce'\ncrown_radius = 0.5\n[woods]\nconifer = 'wide'\n");
    const WorldPlan& plan = scene.world->plan();
    CHECK(plan.woods->conifer.half_width == 0.5f);
    CHECK(plan.flora.species(plan.woods->conifer.species).limbs_per_whorl == 6);
}

TEST_CASE("mistakes in maps, transforms, faces and species are named", "[io]") {
    using Case = std::pair<std::string, std::string>;
    const std::string species = "[[species]]\nname = 'a'\n";
    std::string tables;
    for (int i = 0; i < 16; ++i)
        tables += fmt::format(
            "[[transform]]\nname = 't{0}'\nslope = {0}\n{1}stripe_m = 1\nmodulation = 't{0}'\n", i, face);
    for (const auto& [text, message] :
         {Case{face, "map in [[face]] or stripe_m must be given"},
          Case{face + "map = 'gras'\n", "did you mean \"grass\""},
          Case{face + "map = 'gone.png'\n", "gone.png: there is no such file"},
          Case{face + "stripe_m = 1\ntranslucency = 'x'\n", "no such [[transform]]"},
          Case{"[[map]]\nname = 'a'\npattern = 'rock'\nshape = [100, 100]\n",
               "scene.toml:5: shape in [[map]] must be [256, 256]"},
          Case{species + "limbs = 2.5\n", "limbs in [[species]] must be a whole number"},
          Case{species + "limbs = 300\nbranches = 12\n", "the most is 4000"},
          Case{species + "map = 'rock'\n", "no clear background"}, Case{species + species, "repeats \"a\""},
          Case{"[woods]\nconifer = 'fir'\n", "conifer in [woods] cannot be \"fir\""},
          Case{tables, "over 15 tables of modulation"}})
        CHECK_THROWS_WITH(scene_of(text), Contains(message));
}

}  // namespace
}  // namespace eyepoint::test

#include <array>

#include "scene/sky/heavens.h"

namespace eyepoint {

// Places for the year 2000, and visual magnitudes, rounded from ESA's Hipparcos catalogue.
std::span<const Star> navigational_stars() {
    static constexpr auto stars = std::to_array<Star>({
        {44.57f, -40.30f, 2.9f},    // Acamar
        {24.43f, -57.24f, 0.5f},    // Achernar
        {186.65f, -63.10f, 0.8f},   // Acrux
        {104.66f, -28.97f, 1.5f},   // Adhara
        {68.98f, 16.51f, 0.9f},     // Aldebaran
        {193.51f, 55.96f, 1.8f},    // Alioth
        {206.89f, 49.31f, 1.9f},    // Alkaid
        {332.06f, -46.96f, 1.7f},   // Alnair
        {84.05f, -1.20f, 1.7f},     // Alnilam
        {141.90f, -8.66f, 2.0f},    // Alphard
        {233.67f, 26.71f, 2.2f},    // Alphecca
        {2.10f, 29.09f, 2.1f},      // Alpheratz
        {297.70f, 8.87f, 0.8f},     // Altair
        {6.57f, -42.30f, 2.4f},     // Ankaa
        {247.35f, -26.43f, 1.1f},   // Antares
        {213.92f, 19.19f, -0.1f},   // Arcturus
        {252.17f, -69.03f, 1.9f},   // Atria
        {125.63f, -59.51f, 1.9f},   // Avior
        {81.28f, 6.35f, 1.6f},      // Bellatrix
        {88.79f, 7.41f, 0.5f},      // Betelgeuse
        {95.99f, -52.70f, -0.6f},   // Canopus
        {79.17f, 46.00f, 0.1f},     // Capella
        {310.36f, 45.28f, 1.2f},    // Deneb
        {177.27f, 14.57f, 2.1f},    // Denebola
        {10.90f, -17.99f, 2.0f},    // Diphda
        {165.93f, 61.75f, 1.8f},    // Dubhe
        {81.58f, 28.61f, 1.6f},     // Elnath
        {269.15f, 51.49f, 2.2f},    // Eltanin
        {326.05f, 9.88f, 2.4f},     // Enif
        {344.41f, -29.62f, 1.2f},   // Fomalhaut
        {187.79f, -57.11f, 1.6f},   // Gacrux
        {183.95f, -17.54f, 2.6f},   // Gienah
        {210.95f, -60.37f, 0.6f},   // Hadar
        {31.79f, 23.46f, 2.0f},     // Hamal
        {276.04f, -34.38f, 1.8f},   // Kaus Australis
        {222.68f, 74.16f, 2.1f},    // Kochab
        {346.19f, 15.21f, 2.5f},    // Markab
        {45.57f, 4.09f, 2.5f},      // Menkar
        {211.67f, -36.37f, 2.1f},   // Menkent
        {138.30f, -69.72f, 1.7f},   // Miaplacidus
        {51.08f, 49.86f, 1.8f},     // Mirfak
        {283.82f, -26.30f, 2.0f},   // Nunki
        {306.41f, -56.73f, 1.9f},   // Peacock
        {116.33f, 28.03f, 1.2f},    // Pollux
        {114.83f, 5.23f, 0.4f},     // Procyon
        {263.73f, 12.56f, 2.1f},    // Rasalhague
        {152.10f, 11.97f, 1.4f},    // Regulus
        {78.63f, -8.20f, 0.2f},     // Rigel
        {219.90f, -60.83f, -0.0f},  // Rigil Kentaurus
        {257.60f, -15.73f, 2.4f},   // Sabik
        {10.12f, 56.54f, 2.2f},     // Schedar
        {263.40f, -37.10f, 1.6f},   // Shaula
        {101.29f, -16.71f, -1.4f},  // Sirius
        {201.30f, -11.16f, 1.0f},   // Spica
        {137.00f, -43.43f, 2.2f},   // Suhail
        {279.23f, 38.78f, 0.0f},    // Vega
        {222.72f, -16.04f, 2.8f},   // Zubenelgenubi
        {37.95f, 89.26f, 2.0f},     // Polaris
    });
    return stars;
}

}  // namespace eyepoint

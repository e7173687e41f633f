// How lunar soil reflects. Valid as GLSL and as C++.

// McEwen's lunar-Lambert law (1996): Lommel-Seeliger's near full phase, and Lambert's toward the crescent.
float lunar_lambert(float cos_incidence, float cos_emission, float phase_deg) {
    float share = max(1.0f + phase_deg * (-0.019f + phase_deg * (2.42e-4f - 1.46e-6f * phase_deg)), 0.0f);
    return cos_incidence * (2.0f * share / (cos_incidence + cos_emission) + 1.0f - share);
}

// Grains hide their own shadows from an eye that looks down the sun's rays (Hapke's shadow-hiding term).
float opposition_surge(float cos_phase) {
    const float amplitude = 1.534f;
    const float width = 0.0469f;
    float tan_half_phase = sqrt(max(1.0f - cos_phase, 0.0f) / max(1.0f + cos_phase, 1e-6f));
    return 1.0f + amplitude * width / (width + tan_half_phase);
}

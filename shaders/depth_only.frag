#version 330 core
#extension GL_GOOGLE_include_directive : require

void main() {}

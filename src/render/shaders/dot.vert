in vec2 corner; // of a square from -1 to 1
in vec4 start;  // the centre, with the radius
in vec4 end;    // the colour of the rim
in vec4 color;

uniform float behind; // 1 while the hidden parts are drawn

out vec2 offset;
out float radius;
out vec4 fill;
out vec4 rim;

void main() {
    radius = start.w;
    offset = corner * (radius + 1.0);
    vec4 fade = vec4(1.0, 1.0, 1.0, mix(1.0, 0.42, behind));
    fill = color * fade;
    rim = end * fade;
    gl_Position = shifted(project(start.xyz), offset);
}

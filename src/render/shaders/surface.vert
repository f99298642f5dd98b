uniform mat3 rotation;
uniform vec4 placement; // the mesh's centre, and its size

in vec3 position;
in vec3 normal;
in vec4 paint;
in vec4 own;
in vec2 curvature;

out vec3 facing;
out vec3 toEye;
out vec4 painted;
out vec4 color;
out vec2 bent;

void main() {
    vec3 local = placement.xyz + rotation * position * placement.w;
    facing = rotation * normal;
    toEye = vec3(0.0, 0.0, 1.0) - perspective * local;
    painted = paint;
    color = own;
    bent = curvature;
    gl_Position = project(local);
}

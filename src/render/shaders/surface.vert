uniform mat3 rotation;
uniform vec4 placement; // the mesh's centre, and its size

in vec3 position;
in vec3 normal;
in vec4 paint;
in float curvature;

out vec3 facing;
out vec3 toEye;
out vec4 painted;
out float bent;

void main() {
    vec3 local = placement.xyz + rotation * position * placement.w;
    facing = rotation * normal;
    toEye = vec3(0.0, 0.0, 1.0) - perspective * local;
    painted = paint;
    bent = curvature;
    gl_Position = project(local);
}

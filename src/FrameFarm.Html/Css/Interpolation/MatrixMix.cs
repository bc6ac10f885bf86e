using System.Numerics;
using FrameFarm.Html.Style;

namespace FrameFarm.Html.Css.Interpolation;

/// <summary>
/// A mixture of two matrices, which waits for the box's size since either may hold percentages.
/// </summary>
/// <remarks>
/// Each is decomposed, the parts are mixed, and the result is recomposed. See
/// https://www.w3.org/TR/css-transforms-2/#interpolation-of-3d-matrices.
/// </remarks>
internal sealed record MatrixMix(TransformStyle From, TransformStyle To, float Share) : MatrixFormula
{
    /// <summary>The parts are accumulated, and the share is not heeded.</summary>
    public bool Adds { get; init; }

    public override Matrix4x4 Resolve(float width, float height)
    {
        var from = From.ToMatrix(width, height);
        var to = To.ToMatrix(width, height);
        var nearer = Interpolator.Discrete(from, to, Share);

        // Recomposing would leave rounding errors in a matrix that is exact as it is.
        if (!Adds && Share is 0 or 1 && IsFlat(nearer))
        {
            return nearer;
        }

        var isFlat = IsFlat(from) && IsFlat(to);
        if (Parts.Of(from, isFlat) is not { } a || Parts.Of(to, isFlat) is not { } b)
        {
            return nearer;
        }

        var mixed = (Adds ? a.Plus(b) : a.Towards(b, Share)).Compose();
        return isFlat ? Flatten(mixed) : mixed;
    }

    private static Matrix4x4 Flatten(Matrix4x4 m) =>
        new(new Matrix3x2(m.M11, m.M12, m.M21, m.M22, m.M41, m.M42));

    private static bool IsFlat(Matrix4x4 matrix) => Flatten(matrix) == matrix;

    /// <summary>A matrix as these steps, in this order.</summary>
    /// <param name="Skew">Of y along x, z along x, and z along y.</param>
    private sealed record Parts(
        Vector3 Scale,
        Vector3 Skew,
        Quaternion Rotation,
        Vector3 Translation,
        Vector4 Perspective
    )
    {
        /// <summary>Null for a matrix that flattens everything.</summary>
        public static Parts? Of(Matrix4x4 matrix, bool isFlat)
        {
            var m = matrix.M44 == 0 ? default : matrix * (1 / matrix.M44);
            var withoutPerspective = m with { M14 = 0, M24 = 0, M34 = 0, M44 = 1 };
            if (!Matrix4x4.Invert(withoutPerspective, out var inverse))
            {
                return null;
            }

            // Gram-Schmidt makes the images of the three axes orthonormal. What it takes out is scale and
            // skew.
            var x = new Vector3(m.M11, m.M12, m.M13);
            var y = new Vector3(m.M21, m.M22, m.M23);
            var z = new Vector3(m.M31, m.M32, m.M33);
            var signs = SignsOfScale(x, y, z, isFlat);
            var across = Vector3.Normalize(x) * signs.X;
            var down = Vector3.Normalize(y - (across * Vector3.Dot(across, y))) * signs.Y;
            var depth = Vector3.Cross(across, down);
            var scale = new Vector3(Vector3.Dot(x, across), Vector3.Dot(y, down), Vector3.Dot(z, depth));
            var skew = new Vector3(
                Vector3.Dot(y, across) / scale.Y,
                Vector3.Dot(z, across) / scale.Z,
                Vector3.Dot(z, down) / scale.Z
            );

            // csharpier-ignore
            var turn = new Matrix4x4(
                across.X, across.Y, across.Z, 0,
                down.X, down.Y, down.Z, 0,
                depth.X, depth.Y, depth.Z, 0,
                0, 0, 0, 1
            );
            var lens = inverse * m;
            var perspective = new Vector4(lens.M14, lens.M24, lens.M34, lens.M44);
            return new Parts(
                scale,
                skew,
                Quaternion.CreateFromRotationMatrix(turn),
                m.Translation,
                perspective
            );
        }

        public Parts Towards(Parts other, float share) =>
            new(
                Vector3.Lerp(Scale, other.Scale, share),
                Vector3.Lerp(Skew, other.Skew, share),
                Quaternion.Slerp(Rotation, other.Rotation, share),
                Vector3.Lerp(Translation, other.Translation, share),
                Vector4.Lerp(Perspective, other.Perspective, share)
            );

        public Parts Plus(Parts other) =>
            new(
                Scale + other.Scale - Vector3.One,
                Skew + other.Skew,
                Rotation * other.Rotation,
                Translation + other.Translation,
                Perspective + other.Perspective - Vector4.UnitW
            );

        public Matrix4x4 Compose()
        {
            var skew = Matrix4x4.Identity with { M21 = Skew.X, M31 = Skew.Y, M32 = Skew.Z };
            var lens = Matrix4x4.Identity with
            {
                M14 = Perspective.X,
                M24 = Perspective.Y,
                M34 = Perspective.Z,
                M44 = Perspective.W,
            };
            return Matrix4x4.CreateScale(Scale)
                * skew
                * Matrix4x4.CreateFromQuaternion(Rotation)
                * Matrix4x4.CreateTranslation(Translation)
                * lens;
        }

        /// <summary>
        /// A mirror image counts as a negative scale: of one axis in the plane, and of all three in space.
        /// </summary>
        private static Vector3 SignsOfScale(Vector3 x, Vector3 y, Vector3 z, bool isFlat)
        {
            var determinant = Vector3.Dot(x, Vector3.Cross(y, z));
            if (determinant > 0)
            {
                return Vector3.One;
            }

            if (!isFlat)
            {
                return -Vector3.One;
            }

            return x.X < y.Y ? new Vector3(-1, 1, 1) : new Vector3(1, -1, 1);
        }
    }
}

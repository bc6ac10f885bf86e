using SkiaSharp;

namespace FrameFarm.Playback.Canvases.Recorded;

/// <summary>Turns the steps of a <see cref="CanvasShape"/> into a path, and back.</summary>
internal static class CanvasPaths
{
    public static SKPath PathOf(CanvasShape shape)
    {
        using var path = new SKPathBuilder
        {
            FillType = shape.EvenOdd ? SKPathFillType.EvenOdd : SKPathFillType.Winding,
        };
        for (var at = 0; at < shape.Steps.Length; )
        {
            switch ((PathStep)Next())
            {
                case PathStep.Move:
                    path.MoveTo(Point());
                    break;
                case PathStep.Line:
                    path.LineTo(Point());
                    break;
                case PathStep.Quad:
                    path.QuadTo(Point(), Point());
                    break;
                case PathStep.Cubic:
                    path.CubicTo(Point(), Point(), Point());
                    break;
                case PathStep.Conic:
                    path.ConicTo(Point(), Point(), Next());
                    break;
                default:
                    path.Close();
                    break;
            }

            float Next() => shape.Steps[at++];

            SKPoint Point() => new(Next(), Next());
        }

        return path.Detach();
    }

    public static List<float> StepsOf(SKPath path)
    {
        List<float> steps = [];
        var points = new SKPoint[4];
        using var iterator = path.CreateRawIterator();
        for (var verb = iterator.Next(points); verb != SKPathVerb.Done; verb = iterator.Next(points))
        {
            // Each verb's points start with the end of the one before, which a step does not repeat.
            var (step, used) = verb switch
            {
                SKPathVerb.Move => (PathStep.Move, ..1),
                SKPathVerb.Line => (PathStep.Line, 1..2),
                SKPathVerb.Quad => (PathStep.Quad, 1..3),
                SKPathVerb.Cubic => (PathStep.Cubic, 1..4),
                SKPathVerb.Conic => (PathStep.Conic, 1..3),
                _ => (PathStep.Close, ..0),
            };
            steps.Add((float)step);
            foreach (var point in points[used])
            {
                steps.Add(point.X);
                steps.Add(point.Y);
            }

            if (step == PathStep.Conic)
            {
                steps.Add(iterator.ConicWeight());
            }
        }

        return steps;
    }
}

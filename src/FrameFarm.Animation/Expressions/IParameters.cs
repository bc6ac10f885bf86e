using FrameFarm.Animation.Expressions;

namespace FrameFarm.Animation;

/// <summary>The <c>params</c> that a story gives to an oscillator or a path.</summary>
public interface IParameters
{
    /// <summary>A number, or the present value of an expression.</summary>
    double Number(string name, double fallback);

    /// <summary>A number, or an expression that is evaluated anew for each frame.</summary>
    Func<Scope, double> Formula(string name, double fallback);

    /// <summary>
    /// One of the choices, which the story gives by name or by number; the first if it gives none.
    /// </summary>
    string Choice(string name, params string[] choices);
}

internal static class ParameterDefaults
{
    /// <summary>ABeamer takes 0 for "not given".</summary>
    public static double NonZero(this IParameters given, string name, double fallback)
    {
        var number = given.Number(name, 0);
        return number == 0 ? fallback : number;
    }
}

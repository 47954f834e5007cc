using System.Diagnostics;
using System.Reflection;

namespace D2DActors.Model.Scheduling;

/// <summary>
/// A scheduler's own code failed, or broke a rule of its interface. The same would happen on every try, so no engine
/// rolls back for it. The message names the scheduler, and the line if it is known.
/// </summary>
public sealed class SchedulerException : InvalidOperationException
{
    internal SchedulerException(string message, Exception? cause = null)
        : base(message, cause)
    {
    }

    /// <summary>
    /// Whether an exception from a scheduler's method is that scheduler's doing, and not yet reported.
    /// </summary>
    internal static bool ShouldWrap(Exception exception) =>
        exception is not (SchedulerException or OutOfMemoryException);

    internal static SchedulerException From(Scheduler scheduler, Exception cause, long slot) => new(
        FormattableString.Invariant(
            $"The scheduler '{scheduler.Name}' failed in slot {slot}{Describe(cause, scheduler.GetType().Assembly)}"),
        cause);

    /// <summary>Calls one of the scheduler's methods, and blames it for any exception.</summary>
    internal static TResult Guard<T, TResult>(Scheduler scheduler, long slot, T argument, Func<T, TResult> method)
    {
        try
        {
            return method(argument);
        }
        catch (Exception exception) when (ShouldWrap(exception))
        {
            throw From(scheduler, exception, slot);
        }
    }

    /// <summary>
    /// Such as ", at Mine.cs line 12: FormatException: Oh.", with the last line of <paramref name="code"/> that ran.
    /// </summary>
    internal static string Describe(Exception cause, Assembly code)
    {
        while (cause is TypeInitializationException or TargetInvocationException && cause.InnerException is not null)
        {
            cause = cause.InnerException;
        }

        StackFrame? own = new StackTrace(cause, fNeedFileInfo: true).GetFrames().FirstOrDefault(frame =>
            frame.GetMethod()?.DeclaringType?.Assembly == code && frame.GetFileName() is not null);
        string place = own is null ? "" : $", at {Path.GetFileName(own.GetFileName())} line {own.GetFileLineNumber()}";
        return $"{place}: {cause.GetType().Name}: {cause.Message}";
    }
}

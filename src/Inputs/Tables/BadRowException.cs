namespace D2DActors.Inputs.Tables;

/// <summary>A fault of one row, which <c>bad_rows: skip</c> passes over. <see cref="Table"/> adds the place.</summary>
internal sealed class BadRowException(string message) : Exception(message);

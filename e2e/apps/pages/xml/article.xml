<article>
  <title>Keeping bees</title>
  <section id="hives">
    <title>Hives</title>
    <para>Face the entrance away from the wind. See <xref linkend="winter"/>.</para>
    <itemizedlist><listitem><para>A floor</para></listitem><listitem><para>A roof</para></listitem></itemizedlist>
  </section>
  <section id="winter">
    <title>Winter</title>
    <note><para>Leave them enough honey.</para></note>
  </section>
</article>

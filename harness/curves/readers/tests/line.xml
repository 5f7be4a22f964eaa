<line x2="7"/>
